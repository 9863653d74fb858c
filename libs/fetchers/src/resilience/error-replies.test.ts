import axios from 'axios';
import { initClient, tsRestFetchApi } from 'tenon-rest';
import { axiosApi } from 'tenon-rest/axios';
import { resilientApi } from 'tenon-rest/fetchers';
import { describe, expect, it } from 'vitest';
import { contract } from '../test/contract';
import { drop, json, raw, scripted, type Step } from '../test/loopback';

const JSON_TYPE = 'application/json';
const retryDelay = { baseMs: 1 };

const viaAxios = (defaults: object) => axiosApi(axios.create({ proxy: false, ...defaults }));

const bodies: [string, (status: number) => Step][] = [
  ['a page labelled as JSON', (status) => raw(status, JSON_TYPE, '<h1>Oops</h1>')],
  ['empty', (status) => raw(status, JSON_TYPE)],
  [
    'not the gzip that it claims',
    (s) => raw(s, JSON_TYPE, 'plain', { 'content-encoding': 'gzip' }),
  ],
  [
    'cut off',
    (status) => (res) =>
      res.writeHead(status, { 'content-type': JSON_TYPE }).write('{"a":', () => res.destroy()),
  ],
];

describe.each([
  ['fetch', tsRestFetchApi],
  ["axios's http adapter", viaAxios({ adapter: 'http' })],
  ["axios's fetch adapter", viaAxios({ adapter: 'fetch' })],
  [
    'axios with a strict transform',
    viaAxios({ transformResponse: (text: string) => JSON.parse(text) }),
  ],
  ['axios that accepts every status', viaAxios({ validateStatus: () => true })],
])('through %s', (name, inner) => {
  // Where a body cannot be read, axios's fetch adapter gives no response at all.
  it.each(name.endsWith('fetch adapter') ? bodies.slice(0, 2) : bodies)(
    'an error whose body is %s is retried by its status',
    async (_body, reply) => {
      for (const route of ['get', 'watch'] as const) {
        const { baseUrl, requests } = await scripted(reply(502), reply(404), json(200));
        const api = resilientApi({ retries: 5, retryDelay }, inner);
        const { status } = await initClient(contract, { baseUrl, api })[route]();
        expect([route, status, requests.length]).toEqual([route, 404, 2]);
      }
    },
  );
});

describe('a 409', () => {
  const soon = { 'retry-after': '0' };
  const running = 'This request is still running';

  it.each<[string, 'pay' | 'bytes', Step[], number]>([
    ["in Tenon's words", 'pay', [json(409, { message: running }, soon)], 201],
    ['whose Retry-After is hidden', 'pay', [json(409, { detail: running })], 201],
    ['with Retry-After, to a repeat', 'pay', [drop, json(409, {}, soon)], 201],
    ["of the application's", 'pay', [json(409, { message: 'Sold out' }, soon)], 409],
    ["of the application's, to a repeat", 'pay', [drop, json(409)], 409],
    ['to a call with no key', 'bytes', [drop, json(409, { message: running }, soon)], 409],
  ])('%s (%s)', async (_name, route, steps, status) => {
    const { baseUrl } = await scripted(...steps, json(201));
    const client = initClient(contract, { baseUrl, api: resilientApi({ retries: 3, retryDelay }) });
    expect((await client[route]({ body: 'a' })).status).toBe(status);
  });
});
