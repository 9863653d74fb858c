import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { describe, expect, it, vi } from 'vitest';
import { runTenon, startTenon } from '../../test/run-tenon';
import { json, projectWith, serve, verify, verifyText, type Seen } from './test/servers';

const LIST = `list: get('/list', { 200: z.any() }, { query: z.object({ limit: z.int().min(1).max(50).optional(), q: z.string().optional() }) })`;
const isValidList = ({ url }: Seen) =>
  /^([1-9]|[1-4]\d|50)$/.test(new URL(url, 'http://localhost').searchParams.get('limit') ?? '1');

describe('tenon verify', () => {
  it('finds each way in which a reply can be wrong', async () => {
    const { url } = await serve(({ url }, res) => {
      if (url === '/status') return json(res, 418, {});
      if (url === '/schema') return json(res, 200, { id: 'one' });
      if (url === '/html' || url === '/csv')
        return res.writeHead(200, { 'content-type': 'text/html' }).end('<p>');
      if (url === '/broken')
        return res.writeHead(200, { 'content-type': 'application/json' }).end('{');
      if (url === '/empty') return res.end();
      if (url === '/reset') return res.destroy();
      json(res, 200, { id: 1, at: '2024-01-01T00:00:00Z' });
    });
    const routes = ['right', 'status', 'schema', 'html', 'broken', 'empty', 'reset'].map(
      (name) => `${name}: get('/${name}', { 200: z.object({ id: z.int(), at: z.date() }) }),`,
    );
    const result = await verify(
      `${routes.join('')}
       csv: get('/csv', { 200: c.otherResponse({ contentType: 'text/csv', body: z.string() }) }),
       header: get('/header', { 200: withHeaders(z.any(), { etag: z.string() }) })`,
      url,
    );
    expect(result.code).toBe(1);
    expect(result.codes).toEqual([
      'undeclared-status GET /status',
      'invalid-reply GET /schema',
      'wrong-media-type GET /html',
      'invalid-reply GET /broken',
      'invalid-reply GET /empty',
      'no-reply GET /reset',
      'wrong-media-type GET /csv',
      'invalid-reply GET /header',
    ]);
    expect(result.findings[1].details[0]).toMatch(/^id: /);
  });

  it('reports invalid requests that are accepted, and only those that the wire leaves invalid', async () => {
    const { url } = await serve((_, res) => json(res, 200, {}));
    const { findings } = await verify(
      `${LIST}, lax: get('/lax', { 200: z.any() }, { query: z.object({ n: z.int().min(1).catch(1), tags: z.array(z.string()) }) })`,
      url,
    );
    expect(findings.map(({ code, request }: any) => `${code}: ${request}`)).toEqual(
      ['is too small', 'is too large', 'is not whole', 'has the wrong type'].map(
        (fault) => `accepted-invalid: query.limit ${fault}`,
      ),
    );
  });

  it.each([
    [400, [], ''],
    [422, [], ''],
    [500, ['undeclared-status', 'server-error'], ''],
  ])('weighs an undeclared %i for an invalid request', async (status, codes, reasons) => {
    const { url } = await serve((request, res) =>
      json(res, isValidList(request) ? 200 : status, {}),
    );
    const result = await verify(LIST, url);
    expect([...new Set(result.findings.map(({ code }: any) => code))]).toEqual(codes);
    expect(result.reasons).toBe(reasons);
  });

  it.each([401, 403, 404])(
    'takes a declared %i for neither acceptance nor proof',
    async (status) => {
      const { url } = await serve((_, res) => json(res, status, {}));
      const result = await verify(
        LIST.replace('200: z.any()', `200: z.any(), '4XX': z.any()`),
        url,
      );
      expect(result).toMatchObject({ code: 0, findings: [] });
      expect(result.reasons).toContain(`valid requests got ${status}`);
      expect(result.reasons).toContain(`validation, since invalid requests got ${status}`);
    },
  );

  it('sends only GET and HEAD without --writes, and says what it skipped', async () => {
    const { url, seen } = await serve((_, res) => json(res, 200, {}));
    const routes = `remove: { method: 'DELETE', path: '/a/:id', responses: { 200: z.any() } },
      a: get('/a/:id', { 200: c.type() }), head: { method: 'HEAD', path: '/h', responses: { 200: z.string() } },
      options: { method: 'OPTIONS', path: '/o', responses: { 200: z.any() } }, typed: post('/typed', c.type()),
      chat: { type: 'websocket', path: '/chat', clientMessages: {}, serverMessages: {} }`;
    const { code, stdout } = await verifyText(routes, `${url}/v1/`, '--param', 'id=a b');
    expect(seen.map(({ method, url }) => `${method} ${url}`).sort()).toEqual([
      'GET /v1/a/a%20b',
      'HEAD /v1/h',
    ]);
    expect(code).toBe(0);
    for (const text of [
      'pass --writes',
      'DELETE /a/:id',
      'WS /chat',
      'c.type()',
      'No findings in 2 requests',
    ])
      expect(stdout).toContain(text);
    expect((await verify(routes, url, '--writes')).reasons).toContain(
      'no valid request could be made: body: c.type()',
    );
    expect(seen.at(-1)!.method).toBe('DELETE');
  });

  it('uses given values where no made-up one would pass', async () => {
    const { url, seen } = await serve((_, res) => json(res, 200, {}));
    const only = (text: string) => `z.string().refine((text) => text === '${text}')`;
    const routes = `a: get('/a/:code', { 200: z.any() }, { pathParams: z.object({ code: ${only('x1')} }), headers: z.object({ 'x-key': ${only('k2')} }) })`;
    expect((await verify(routes, url, '--param', 'code=x1', '-H', 'X-Key: k2')).code).toBe(0);
    expect(seen).toMatchObject([{ url: '/a/x1', headers: { 'x-key': 'k2' } }]);
  });

  it('follows no redirect', async () => {
    const other = await serve((_, res) => json(res, 200, {}));
    const { url } = await serve((_, res) => res.writeHead(302, { location: other.url }).end());
    expect((await verify(`a: get('/a', { 200: z.any() })`, url)).codes).toEqual([
      'undeclared-status GET /a',
    ]);
    expect(other.seen).toEqual([]);
  });

  it('leaves endless streams, and closes them', async () => {
    let open = 0;
    const { url } = await serve(({ url }, res) => {
      const [type, chunk] =
        url === '/events'
          ? ['text/event-stream', 'data: "x"\n\n']
          : ['application/json', ' '.repeat(1 << 20)];
      res.writeHead(url === '/undeclared' ? 418 : 200, { 'content-type': type });
      const timer = setInterval(() => res.writableNeedDrain || res.write(chunk), 1);
      open++;
      res.on('close', () => (open--, clearInterval(timer)));
    });
    const result = await verify(
      `events: get('/events', { 200: eventStream(z.int()) }), large: get('/large', { 200: z.any() }), undeclared: get('/undeclared', {})`,
      url,
      ...['--timeout', '50000'],
    );
    expect(result.codes.at(-1)).toBe('undeclared-status GET /undeclared');
    expect(result.findings[0].message).toBe('an event breaks its schema');
    expect(result.reasons).toContain('too large');
    await vi.waitFor(() => expect(open).toBe(0), 20_000);
  });

  it('gives up on a reply or a body that does not come', async () => {
    const { url } = await serve(({ url }, res) => {
      if (url === '/stalls') res.writeHead(200, { 'content-type': 'application/json' }).write('[');
    });
    const result = await verify(
      `a: get('/silent', { 200: z.any() }), b: get('/stalls', { 200: z.any() })`,
      url,
      '--timeout',
      '3000',
    );
    expect(result.codes).toEqual(['no-reply GET /silent', 'no-reply GET /stalls']);
  });

  it('keeps to --concurrency and --max-invalid', async () => {
    let [open, most] = [0, 0];
    const { url } = await serve((_, res) => {
      most = Math.max(most, ++open);
      setTimeout(() => (open--, json(res, 200, {})), 20);
    });
    const routes = [...'abcdef'].map((name) => LIST.replaceAll('list', name)).join();
    const result = await verify(routes, url, '--concurrency', '2', '--max-invalid', '1');
    expect(most).toBeLessThanOrEqual(2);
    expect(result.requests).toBe(18);
    expect(result.reasons).toContain('beyond the first 1');
  });

  it('keeps --header values out of all that it prints', async () => {
    const { url, seen } = await serve(({ headers }, res) =>
      json(res, 200, headers.authorization!.slice(7)),
    );
    const routes = `a: get('/a', { 200: z.string().refine(() => false, { error: ({ input }) => 'not ' + input }) }, { headers: z.object({ authorization: z.string() }) })`;
    const { stdout, stderr } = await verifyText(
      routes,
      url,
      '-H',
      'Authorization: Bearer s3cret-t0ken',
    );
    expect(seen.map(({ headers }) => headers.authorization)).toEqual(['Bearer s3cret-t0ken']);
    expect(stdout).toContain('not [redacted]');
    expect(stdout).toContain('$TENON_HEADER_AUTHORIZATION');
    const wrong = await verifyText(routes, url, '-H', 'Bearer s3cret-t0ken');
    expect(wrong.code).toBe(2);
    expect(stdout + stderr + wrong.stderr).not.toContain('s3cret');
  });

  it('gives curl lines that send the same requests', async () => {
    const { url, seen } = await serve((_, res) => json(res, 200, {}));
    const routes = `
      nasty: post("/it's/:id", z.object({ text: z.literal("'; echo $(id) \`id\` \\\\ %s é\\n"), n: z.int() }), { query: z.object({ a: z.array(z.literal("'&")) }), headers: { 'x-note': z.literal("a'b$c") } }),
      ascii: post('/ascii', z.object({ text: z.literal("@'$HOME"), n: z.int() })),
      upload: post('/upload', z.object({ photo: z.file(), n: z.int() }), { contentType: 'multipart/form-data' }),
      head: { method: 'HEAD', path: '/head', responses: {} }`;
    const { findings } = await verify(routes, url, '--writes', '-H', "X-Key: it's $secret");
    const essentials = ({ headers, ...rest }: Seen) => ({
      ...rest,
      headers: ['content-type', 'x-note', 'x-key'].map((name) => headers[name]),
    });
    const sent = seen.splice(0).map(essentials);
    expect(new Set(findings.map(({ route }: any) => route)).size).toBe(4);
    for (const { curl } of findings) {
      await promisify(execFile)('sh', ['-c', curl], {
        env: { PATH: process.env.PATH, TENON_HEADER_X_KEY: "it's $secret" },
      });
      expect(sent).toContainEqual(essentials(seen.pop()!));
    }
  });

  it('exits 2 when the server cannot be reached, or goes away', async () => {
    const server = await serve((_, res) =>
      res.writeHead(200, { connection: 'close' }).end(server.close),
    );
    expect(await verifyText(LIST, server.url)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('stopped answering'),
    });
    expect(await verifyText(LIST, server.url)).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(/^tenon: cannot reach http:\S+ connect ECONNREFUSED.*\n$/),
    });
  });

  it('exits 2 for a wrong call, before it sends anything', async () => {
    const { url, seen } = await serve((_, res) => json(res, 200, {}));
    const project = projectWith(`${LIST}, create: post('/list', z.any())`);
    const calls = {
      '--url': [],
      'http://': ['--url', 'localhost:3000'],
      credentials: ['--url', url.replace('//', '//a:b@')],
      'no path has a parameter': ['--url', url, '--param', 'id=1'],
      'matches no route (did you mean list?)': ['--url', url, '--only', 'lis'],
      'nothing to send': ['--url', url, '--only', 'create'],
    };
    for (const [message, argv] of Object.entries(calls)) {
      expect(await runTenon(['verify', 'contract.ts', ...argv], project)).toMatchObject({
        code: 2,
        stderr: expect.stringContaining(message),
      });
    }
    expect(seen).toEqual([]);
  });

  it('finds nothing wrong with a contract’s own mock', async () => {
    const project = projectWith(`${LIST},
      one: get('/posts/:id', { 200: withHeaders(z.object({ at: z.date() }), { 'x-n': z.int() }), default: z.object({ code: z.int() }) }, { pathParams: z.object({ id: z.uuid() }), headers: z.object({ 'x-v': z.enum(['1']) }) }),
      create: post('/posts', z.strictObject({ tags: z.array(z.string().max(9)).min(1) }), { errors: 'problem', idempotencyKey: true }),
      implied: get('/implied', { 200: z.int() }, { headers: { accept: z.literal('application/json').optional(), 'accept-language': z.enum(['en']).default('en'), 'user-agent': z.string().startsWith('app/') } }),
      form: post('/form', z.object({ n: z.int() }), { contentType: 'application/x-www-form-urlencoded' }),
      bytes: post('/bytes', z.instanceof(Blob), { contentType: 'image/*' }),
      text: post('/text', z.string().min(3), { contentType: 'text/plain' }),
      events: get('/events/*', { 200: eventStream(z.object({ n: z.int() })) }),
      many: get('/many', { 200: [z.int(), c.otherResponse({ contentType: 'text/plain', body: z.int() }), c.otherResponse({ contentType: 'image/png', body: z.file() })] })`);
    const { printed } = startTenon(['mock', 'contract.ts', '-p', '0'], project);
    const url = await vi.waitFor(() => /at (\S+)/.exec(printed.stdout)![1], 40_000);
    const { stdout } = await runTenon(
      ['verify', 'contract.ts', '--url', url, '--writes', '--json'],
      project,
    );
    expect(JSON.parse(stdout)).toMatchObject({ routes: 9, findings: [], skipped: [] });
  });
});
