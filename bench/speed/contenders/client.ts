import { initClient as initTsRestClient } from '@ts-rest/core';
import { initClient } from 'tenon-rest';
import type { Contender, Contenders } from '../contender';
import { contractOf, DRAFT } from '../workload';

type Client = Record<string, (args: object) => Promise<{ body: { id: string } }>>;

const REPLY = JSON.stringify({ id: '42', ...DRAFT });
const headers = new Headers({ 'content-type': 'application/json; charset=utf-8' });

// A real `Response` costs several times more than either client, and would hide the difference.
const stub = async (): Promise<unknown> => ({
  status: 200,
  headers,
  bodyUsed: false,
  text: async () => REPLY,
  json: async () => JSON.parse(REPLY),
});

const calling =
  (
    init: (
      contract: never,
      options: { baseUrl: string; baseHeaders: Record<string, string> },
    ) => unknown,
  ): Contender =>
  (routes) => {
    globalThis.fetch = stub as typeof fetch;
    const options = { baseUrl: 'http://localhost', baseHeaders: { authorization: 'Bearer token' } };
    const calls = Object.values(init(contractOf(routes) as never, options) as Client);
    return {
      async call(index) {
        const args =
          index % 2
            ? { body: DRAFT }
            : { params: { id: '42' }, query: { search: 'tenon', take: 10 } };
        const { body } = await calls[index % calls.length]!(args);
        if (body.id !== '42') throw new Error('The client gave the wrong body');
      },
    };
  };

export const contenders: Contenders = {
  tenon: calling(initClient),
  tsRest: calling(initTsRestClient),
};
