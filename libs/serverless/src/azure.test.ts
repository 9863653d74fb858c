import { HttpRequest, HttpResponse, InvocationContext } from '@azure/functions';
import { eventStream } from 'tenon-rest';
import { createAzureFunctionHandler } from 'tenon-rest/serverless/azure';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { c, contract, EVERY_BYTE, mirror, ok, router } from './test/notes';

const context = new InvocationContext();
const get = (path: string) => new HttpRequest({ method: 'GET', url: `http://localhost${path}` });

it('carries every byte, and gives Azure each cookie', async () => {
  const request = new HttpRequest({
    method: 'POST',
    url: 'http://localhost/mirror',
    headers: { 'content-type': 'image/png' },
    body: { bytes: EVERY_BYTE },
  });
  const response = await createAzureFunctionHandler(mirror.contract, mirror.router)(
    request,
    context,
  );
  expect(response).toBeInstanceOf(HttpResponse);
  expect(new Uint8Array(await response.arrayBuffer())).toEqual(EVERY_BYTE);
  expect(response.headers.has('set-cookie')).toBe(false);
  expect(response.cookies).toEqual([
    { name: 'a', value: '1', expires: new Date('2037-10-21T07:28:00Z') },
    { name: 'b', value: 'x y', path: '/', httpOnly: true },
  ]);
});

it('passes on its context, and sends one cookie exactly as written', async () => {
  const cookie = 'a=b==; Secure; Partitioned';
  const request = get('/ping');
  const response = await createAzureFunctionHandler(contract, {
    ...router,
    ping(_args, { rawHttpRequest, azureContext, responseHeaders }) {
      responseHeaders.set('set-cookie', cookie);
      return ok(rawHttpRequest === request && azureContext === context);
    },
  })(request, context);
  expect([await response.json(), response.headers.get('set-cookie')]).toEqual([true, cookie]);
});

it('serves an event stream only with enableHttpStream', async () => {
  const ticks = c.router({
    ticks: { method: 'GET', path: '/ticks', responses: { 200: eventStream(z.number()) } },
  });
  async function* count() {
    for (let tick = 1; ; tick++) yield tick;
  }
  const routes = { ticks: () => ok(count()) };
  expect(() => createAzureFunctionHandler(ticks, routes)).toThrow(/\/ticks.*enableHttpStream/);
  const handler = createAzureFunctionHandler(ticks, routes, { enableHttpStream: true });
  let text = '';
  for await (const chunk of (await handler(get('/ticks'), context)).body!) {
    if ((text += Buffer.from(chunk)).includes('data: 2')) break;
  }
  expect(text).toBe(':\n\ndata: 1\n\ndata: 2\n\n');
});
