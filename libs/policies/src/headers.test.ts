import { cors, deprecation, requestId } from 'tenon-rest/policies';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { ok, serve } from './test/serve';

describe('cors', () => {
  it('needs an origin', () => expect(() => cors({} as never)).toThrow('origin is required'));

  it('answers a preflight before middleware that would refuse it, but not a real OPTIONS call', async () => {
    const refuse = () => ({ status: 401 });
    const routes = [{}, { method: 'OPTIONS', path: '/real' }];
    const { call } = await serve(routes, [cors({ origin: '*' }), refuse], ok);
    const asking = { 'access-control-request-method': 'GET' };
    const allowed = { 'access-control-allow-origin': '*' };
    expect(await call('OPTIONS', '/', asking)).toMatchObject({ status: 204, headers: allowed });
    expect(await call('OPTIONS', '/real', asking)).toMatchObject({ status: 401, headers: allowed });
  });
});

describe('requestId', () => {
  const echo = ({ context }: any) => ({ status: 200, body: context.requestId });

  it.each([{}, { 'x-request-id': 'a" forged="1' }, { 'x-request-id': 'a'.repeat(201) }])(
    'makes its own id (%#)',
    async (headers) => {
      const reply = await (await serve([{}], [requestId()], echo)).get(headers);
      expect(reply.text).toMatch(/^"[\da-f-]{36}"$/);
      expect(reply.text).toBe(`"${reply.headers['x-request-id']}"`);
    },
  );

  it('takes a header, a generator and distrust', async () => {
    const policy = requestId({ header: 'X-Trace', generate: () => 'mine', trustIncoming: false });
    const { get } = await serve([{}], [policy], echo);
    expect((await get({ 'x-trace': 'theirs' })).headers['x-trace']).toBe('mine');
  });
});

describe('deprecation', () => {
  const SUNSET = 'Thu, 02 Jan 2020 00:00:00 GMT';

  it.each([
    [{}, undefined, undefined, 0],
    [{ deprecated: true }, '@86400', undefined, 0],
    [{ deprecatedAt: '1970-01-01' }, '@0', undefined, 0],
    [
      { deprecatedAt: '1970-01-01T01:00:01.9', sunset: '2020-01-02T01:00+01:00' },
      '@3601',
      SUNSET,
      0,
    ],
    [{ deprecatedAt: '2021-02-30', sunset: '2020-01-02' }, undefined, SUNSET, 1],
    [{ deprecatedAt: '2021-01-01', sunset: '2020-01-02' }, '@1609459200', undefined, 1],
    [{ sunset: 'June 2030' }, undefined, undefined, 1],
  ])('for %j', async (route, deprecated, sunset, faults) => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => logged.mockRestore());
    const { get } = await serve([route], [deprecation({ since: '1970-01-02' })], ok);
    await get();
    const { status, headers } = await get();
    expect([status, headers.deprecation, headers.sunset]).toEqual([200, deprecated, sunset]);
    expect(logged).toHaveBeenCalledTimes(faults);
  });

  it("adds its links to the handler's", async () => {
    const policy = deprecation({ link: ({ method }) => `/docs/${method}>é`, sunsetLink: '/end' });
    const handler = () => ({ ...ok(), headers: { link: '</2>; rel="next"' } });
    const { get } = await serve([{ deprecated: true, sunset: '2030-01-01' }], [policy], handler);
    expect((await get()).headers.link).toBe(
      '</2>; rel="next", </docs/GET%3E%C3%A9>; rel="deprecation", </end>; rel="sunset"',
    );
  });
});
