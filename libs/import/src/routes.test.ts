import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { initClient } from 'tenon-rest';
import { createNodeHandler } from 'tenon-rest/node';
import { describe, expect, it, onTestFinished } from 'vitest';
import { imported } from './test/imported';
import { AWKWARD, PLAIN } from './test/samples';

async function serve(contract) {
  const seen: any[] = [];
  const record =
    (reply) =>
    async ({ params, query, body }) => (seen.push({ params, query, body }), reply);
  const done = record({ status: 204, body: undefined });
  const router = {
    petStore: {
      feedPet: record({ status: 200, body: {}, headers: { 'x-left': 2 } }),
      putPetsByIdPhoto: record({ status: 200, body: new Blob(['out']) }),
    },
    getTilesByXByY: done,
    thenRoute: done,
    getSearch: done,
  };
  const server = createServer(createNodeHandler(contract, router as never));
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => (server.closeAllConnections(), void server.close()));
  return { seen, baseUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

describe('imported routes', () => {
  it('give the document back, with no break and no warning', () => {
    const { regenerate, breaks, warnings, contract } = imported(PLAIN);
    expect(Object.keys(regenerate().paths)).toEqual(Object.keys(PLAIN.paths));
    expect(breaks()).toEqual([]);
    expect(warnings).toEqual([]);
    expect(contract.petStore.feedPet).toMatchObject({
      operationId: 'feed-pet',
      deprecated: true,
      tags: ['Pet store'],
    });
  });

  it('serve the URLs that the document describes', async () => {
    const { seen, baseUrl } = await serve(imported(PLAIN).contract);
    const feed = '/pets/7:feed?ids=1,2&range[min]=3&after=x';
    await fetch(baseUrl + feed, { method: 'POST', headers: { 'X-Trace': 't' } });
    for (const url of ['/tiles/1-2', '/files/a/b', '/search?tag=1&ids[]=2&ids[]=3&page[size]=4'])
      await fetch(baseUrl + url);
    expect(seen).toMatchObject([
      { params: { petId: 7 }, query: { ids: [1, 2], limit: 20, range: { min: 3 }, after: 'x' } },
      { params: { x: '1', y: '2' } },
      { params: { '*': 'a/b' } },
      { query: { tag: [1], 'ids[]': [2, 3], 'page[size]': 4 } },
    ]);
    expect((await fetch(`${baseUrl}/search?page[size]=4`)).status).toBe(400);
  });

  it('carry bytes both ways through a validating client', async () => {
    const { contract } = imported(PLAIN);
    const { seen, baseUrl } = await serve(contract);
    const client: any = initClient(contract, { baseUrl, validateResponse: true });
    const reply = await client.petStore.putPetsByIdPhoto({
      params: { id: 'a' },
      body: new Blob(['in']),
    });
    expect([await seen[0].body.text(), await reply.body.text()]).toEqual(['in', 'out']);
  });

  it('lose no operation, however awkward', () => {
    const { regenerate, exports, operations } = imported(AWKWARD);
    const methods = (paths) =>
      Object.entries(paths).map(([key, item]: [string, any]) => [key, Object.keys(item)]);
    expect(methods(regenerate().paths)).toEqual(methods(AWKWARD.paths));
    expect(Object.keys(exports.webhooks)).toEqual(['onDone', 'newPet']);
    expect(operations).toBe(9);
  });

  it.each([
    /what follows \? or #.*: POST \/#Action=List, POST \/#Action=Get, GET \/find/,
    /shares its method and path.*: POST \/#Action=Get, GET \/a\/\{name\}$/m,
    /operationId that is already in use.*\(same\)/,
    /body of a GET/,
    /2XX is declared as 200/,
    /TRACE/,
    /only percent-encoded: GET \/tiles/,
    /cookie parameters/,
    /style: GET \/a\/\{id\} \(ids\)/,
    /\$ref that cannot be followed.*example\.invalid/,
    /security scheme that is missing.*: missing/,
    /webhooks.*: POST onDone, POST newPet/,
    /defined by itself.*: Loop/,
    /pattern that JavaScript cannot read.*: Odd \(\(\?i\)a\+\+\)/,
    /64-bit/,
    /default that breaks/,
    /example that breaks/,
    /not enforced: Odd \(not\)/,
  ])('warn %s', (warning) => {
    expect(imported(AWKWARD).warned).toMatch(warning);
  });
});
