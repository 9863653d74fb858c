import axios, { type AxiosInstance, type CreateAxiosDefaults } from 'axios';
import { gzipSync } from 'node:zlib';
import { initClient } from 'tenon-rest';
import { axiosApi } from 'tenon-rest/axios';
import { describe, expect, it } from 'vitest';
import { contract, iterate } from '../test/contract';
import {
  dropInBody,
  events,
  json,
  raw,
  scripted,
  stall,
  until,
  type Seen,
  type Step,
} from '../test/loopback';

const JSON_TYPE = 'application/json';
const bytes = Buffer.from([0, 255, 128, 1]);

const summary = async ({ status, body, headers }: any) => ({
  status,
  body: body instanceof Blob ? [body.type, await body.arrayBuffer().then(Buffer.from)] : body,
  type: headers.get('content-type'),
  cookies: headers.getSetCookie(),
});

async function received({ req, body }: Seen) {
  const type = req.headers['content-type'];
  if (!type?.startsWith('multipart')) return { type, body };
  const form = await new Response(body as BodyInit, {
    headers: { 'content-type': type },
  }).formData();
  return Promise.all(
    [...form].map(async ([name, value]) =>
      value instanceof File ? [name, value.name, value.type, await value.text()] : [name, value],
    ),
  );
}

describe.each(['http', 'fetch'] as const)('on the %s adapter', (adapter) => {
  async function setUp(steps: Step[], defaults: CreateAxiosDefaults = {}) {
    const { baseUrl, requests } = await scripted(...steps);
    const instance = axios.create({ adapter, proxy: false, ...defaults });
    const client = initClient(contract, { baseUrl, api: axiosApi(instance) });
    return { instance, client, requests, baseUrl, plain: initClient(contract, { baseUrl }) };
  }

  it.each(
    Object.entries({
      object: json(200, { a: 'é' }),
      null: json(200, null),
      false: json(201, false),
      'string that holds JSON': json(200, '{"a":1}'),
      'empty string': json(200, ''),
      'empty JSON': raw(200, JSON_TYPE, ''),
      'byte-order mark': raw(200, JSON_TYPE, '\uFEFF[1]'),
      problem: raw(422, 'application/problem+json', '{"title":"x"}'),
      'text like JSON': raw(200, 'text/plain', '123'),
      html: raw(502, 'text/html', '<p>é'),
      bytes: raw(200, 'image/png', bytes),
      'untyped bytes': raw(500, undefined, bytes),
      nothing: raw(404),
      204: raw(204, JSON_TYPE),
      304: raw(304),
      599: json(599),
      gzip: raw(200, JSON_TYPE, gzipSync('[1]'), { 'content-encoding': 'gzip' }),
      cookies: json(200, 1, {
        'set-cookie': ['a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT', 'b=2'],
      }),
    }),
  )('gives what fetch gives for %s', async (_, step) => {
    const { client, plain } = await setUp([step]);
    for (const name of ['get', 'head', 'quiet', 'watch'] as const) {
      expect(await summary(await client[name]()), name).toEqual(await summary(await plain[name]()));
    }
  });

  it.each<[keyof typeof contract, () => unknown]>([
    ['post', () => ({ a: [1, {}, null], at: new Date(0) })],
    ['post', () => ({ constructor: 'kept' })],
    ['post', () => ' text '],
    ['post', () => 0],
    ['post', () => undefined],
    ['text', () => ' 1 '],
    ['bytes', () => new Uint8Array([1, 2, 3, 4]).subarray(1, 3)],
    ['bytes', () => Buffer.from('abc')],
    ['bytes', () => new Blob([bytes])],
    ['bytes', () => new Blob([bytes]).stream()],
    ['form', () => ({ a: 'x y', b: [1, 2] })],
    ['upload', () => ({ title: 'é', files: [new File(['x'], 'é.txt', { type: 'text/plain' })] })],
  ])('sends what fetch sends for %s %s', async (name, body) => {
    const { client, plain, requests } = await setUp([json(200)], {
      headers: { 'Content-Type': JSON_TYPE },
    });
    for (const each of [client, plain]) await (each[name] as any)({ body: body() });
    expect(await received(requests[0]!)).toEqual(await received(requests[1]!));
  });

  function refreshOn401(instance: AxiosInstance, refresh: () => Promise<string>) {
    instance.interceptors.response.use(undefined, async (error) => {
      if (error.response?.data.code !== 'expired') throw error;
      error.config.headers.authorization = await refresh();
      return instance(error.config);
    });
  }

  it('lets an interceptor refresh a token and repeat the request', async () => {
    const expired = json(401, { code: 'expired' });
    const { instance, client, requests } = await setUp([
      expired,
      json(403, 'no'),
      expired,
      json(200),
      expired,
      events(200, 7),
    ]);
    refreshOn401(instance, async () => 'fresh');
    expect(await client.post({ body: { a: 1 } })).toMatchObject({ status: 403, body: 'no' });
    expect([requests[1]!.req.headers.authorization, `${requests[1]!.body}`]).toEqual([
      'fresh',
      '{"a":1}',
    ]);
    await client.upload({ body: { a: 'b' } });
    expect(await received(requests[3]!)).toEqual([['a', 'b']]);
    expect((await iterate(await client.watch()).next()).value).toBe(7);
  });

  it("does not take a failed refresh for the route's reply", async () => {
    const { instance, client, baseUrl } = await setUp([json(401, { code: 'expired' }), json(400)]);
    refreshOn401(instance, () => instance.post(`${baseUrl}/token`));
    await expect(client.get()).rejects.toMatchObject({ isAxiosError: true, status: 400 });
  });

  it('lets interceptors read and change JSON either way, and unwrap it', async () => {
    const { instance, client, requests } = await setUp([json(201, { item: { n: 1 } })]);
    instance.interceptors.request.use((config) => ({
      ...config,
      data: { ...config.data, tenant: 't' },
    }));
    instance.interceptors.response.use((response) => (response.data.item.n++, response));
    expect((await client.post({ body: { a: 1 } })).body).toEqual({ item: { n: 2 } });
    expect(`${requests[0]!.body}`).toBe('{"a":1,"tenant":"t"}');
    instance.interceptors.response.use((response) => response.data.item);
    expect(await client.post({ body: {} })).toMatchObject({ status: 201, body: { n: 2 } });
  });

  it("uses the instance's own transforms and baseURL", async () => {
    const { baseUrl } = await scripted(json(200, [1]));
    const instance = axios.create({
      adapter,
      proxy: false,
      baseURL: baseUrl,
      transformResponse: (text) => ({ text }),
    });
    const client = initClient(contract, { baseUrl: '', api: axiosApi(instance) });
    expect((await client.get()).body).toEqual({ text: '[1]' });
  });

  it('reports upload progress', async () => {
    const { client } = await setUp([json(200)]);
    let loaded = 0;
    await client.bytes({
      body: new Uint8Array(300_000),
      onUploadProgress: (event) => (loaded = event.loaded),
    });
    await until(() => loaded === 300_000);
  });

  it('streams events, and hangs up when the loop is left', async () => {
    const { client, requests } = await setUp([events(200, 1, 2)]);
    const { signal } = new AbortController();
    const stream = iterate(await client.watch({ fetchOptions: { signal } }));
    expect([(await stream.next()).value, (await stream.next()).value]).toEqual([1, 2]);
    await stream.return!();
    await until(() => requests[0]!.closed);
  });

  it('hangs up on a stream when the caller aborts, before or after its headers', async () => {
    const { client, requests } = await setUp([stall, events(200, 1)]);
    for (const index of [0, 1]) {
      const controller = new AbortController();
      const call = client.watch({ fetchOptions: { signal: controller.signal } });
      await (index ? call : until(() => requests[index]));
      controller.abort();
      await expect(call.then((result) => iterate(result).next())).rejects.toBe(
        controller.signal.reason,
      );
      await until(() => requests[index]!.closed);
    }
  });

  it("fails on a broken body, and with the signal's reason on an abort", async () => {
    const { client, requests } = await setUp([dropInBody, stall]);
    await expect(client.get()).rejects.toThrow();
    const controller = new AbortController();
    const call = client.get({ fetchOptions: { signal: controller.signal } });
    await until(() => requests[1]);
    controller.abort();
    await expect(call).rejects.toBe(controller.signal.reason);
  });
});
