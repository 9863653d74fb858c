import * as tsRest353 from '@ts-rest/core';
import * as tsRestExpress from '@ts-rest/express';
import * as tenon from 'tenon-rest';
import * as tenonExpress from 'tenon-rest/express';
import * as tsRest352 from 'ts-rest-core-3.52';
import { describe, expect, it } from 'vitest';
import { serve, shopContract } from './shop';

const tenonServer = { ...tenon, ...tenonExpress };
const tsRestServer = { ...tsRest353, ...tsRestExpress };

describe.each<[string, any, any]>([
  ['a ts-rest 3.52 client and a Tenon server', tsRest352, tenonServer],
  ['a ts-rest 3.53 client and a Tenon server', tsRest353, tenonServer],
  ['a Tenon client and a ts-rest server', tenon, tsRestServer],
  ['ts-rest on both sides, for reference', tsRest353, tsRestServer],
])('%s', (_name, client, server) => {
  async function connect(options = {}) {
    const served = shopContract(server.initContract());
    const baseUrl = await serve(server.createExpressEndpoints, served, options);
    const args = { ...options, baseUrl, baseHeaders: { 'x-key': 'k' } };
    return client.initClient(shopContract(client.initContract()), args);
  }
  const outcome = ({ status, body }: any) => [status, body];

  it('carries parameters and headers', async () => {
    const { get } = await connect();
    expect(outcome(await get({ params: { id: 1 } }))).toEqual([200, { id: 1, key: 'k' }]);
    expect((await get({ params: { id: 1, view: 'full' } })).body.view).toBe('full');
    expect(outcome(await get({ params: { id: '0' } }))).toEqual([404, { message: 'No' }]);
  });

  it.each([false, true])('carries a nested query, with jsonQuery %s', async (jsonQuery) => {
    const query = { tags: ['a b', 'é&='], price: { min: 5 }, text: '12' };
    expect(outcome(await (await connect({ jsonQuery })).find({ query }))).toEqual([200, query]);
  });

  it('carries JSON and forms', async () => {
    const { add, subscribe } = await connect();
    expect(outcome(await add({ body: { sku: 'é' } }))).toEqual([201, { sku: 'é', count: 1 }]);
    const body = { email: 'a+b@example.com' };
    expect(outcome(await subscribe({ body }))).toEqual([200, body]);
  });

  it('carries text and empty replies', async () => {
    const { styles, remove } = await connect();
    expect(outcome(await styles())).toEqual([200, 'a { content: "é" }']);
    expect((await remove({ params: { id: 1 } })).status).toBe(204);
  });

  it('carries an upload, whose quotes jsonForm adds or removes', async () => {
    const { upload } = await connect({ jsonForm: true });
    const { body } = await upload({ body: { title: 'a', picture: new File(['png'], 'a.png') } });
    expect(body).toEqual({ title: server === tenonServer ? 'a' : '"a"', picture: 'png' });
  });

  it('reports an invalid request', async () => {
    const { status, body } = await (await connect()).add({ body: {} });
    expect([status, body]).toMatchObject([400, { name: 'ZodError', issues: [{ path: ['sku'] }] }]);
  });
});
