import { createLambdaHandler } from 'tenon-rest/serverless/aws';
import { describe, expect, it } from 'vitest';
import { contract, COOKIES, EVERY_BYTE, mirror, ok, router } from './test/notes';

const v1 = (httpMethod: string, path: string, rest = {}): any => ({ httpMethod, path, ...rest });
const v2 = (method: string, rawPath: string, rest = {}): any => ({
  version: '2.0',
  rawPath,
  rawQueryString: '',
  requestContext: { http: { method } },
  ...rest,
});
const noSniff = { 'x-content-type-options': 'nosniff' };
const context: any = { awsRequestId: 'id' };

/** What a handler sees of an event. */
async function seenOf(event: any) {
  const handler = createLambdaHandler(contract, {
    ...router,
    ping: ({ query, headers }: any, { request, rawEvent, lambdaContext }) =>
      ok({
        query,
        headers,
        url: request.url,
        same: rawEvent === event && lambdaContext === context,
      }),
  });
  return JSON.parse(((await handler(event, context)) as any).body);
}

it('prefers the multi-value maps of format 1.0, and keeps empty values', async () => {
  const event = v1('GET', '/ping', {
    body: '',
    queryStringParameters: { a: '2 &', empty: '', only: 'é' },
    multiValueQueryStringParameters: { a: ['1', '2 &'], empty: [''] },
    headers: { 'X-A': '2', 'X-Empty': '', Cookie: 'b=2' },
    multiValueHeaders: { 'X-A': ['1', '2'], Cookie: ['a=1', 'b=2'] },
  });
  expect(await seenOf(event)).toEqual({
    query: { a: ['1', '2 &'], empty: '', only: 'é' },
    headers: { 'x-a': '1, 2', 'x-empty': '', cookie: 'a=1; b=2' },
    url: 'http://localhost/ping?a=1&a=2+%26&empty=&only=%C3%A9',
    same: true,
  });
});

it('joins the cookies of format 2.0, and takes any character in a header', async () => {
  const event = v2('GET', '/ping', { cookies: ['a=1', 'b=2'], headers: { 'x-name': '€' } });
  expect((await seenOf(event)).headers).toEqual({ cookie: 'a=1; b=2', 'x-name': 'â\x82¬' });
});

describe.each([v1, v2])('format %#', (event) => {
  const reflect = (type: string, bytes: Uint8Array): any =>
    createLambdaHandler(mirror.contract, mirror.router)(
      event('POST', '/mirror', {
        headers: { 'content-type': type },
        body: Buffer.from(bytes).toString('base64'),
        isBase64Encoded: true,
      }),
      context,
    );

  it.each(['image/png', 'text/plain'])(
    'carries every byte as %s, and each cookie once',
    async (type) => {
      expect(await reflect(type, EVERY_BYTE)).toEqual({
        statusCode: 200,
        headers: { 'content-type': type, ...noSniff },
        body: Buffer.from(EVERY_BYTE).toString('base64'),
        isBase64Encoded: true,
        ...(event === v2
          ? { cookies: COOKIES }
          : {
              multiValueHeaders: {
                'content-type': [type],
                'x-content-type-options': ['nosniff'],
                'set-cookie': COOKIES,
              },
            }),
      });
    },
  );

  it('sends UTF-8 text as it is, with its byte-order mark', async () => {
    const result = await reflect('text/csv', Buffer.from('\uFEFFé'));
    expect(result).toMatchObject({ body: '\uFEFFé', isBase64Encoded: false });
  });

  it("gives a Blob's length only in answer to HEAD", async () => {
    const handler = createLambdaHandler(contract, {
      ...router,
      ping: () => ok(new Blob(['abc'], { type: 'image/gif' })),
    });
    const headersFor = async (method: string) =>
      ((await handler(event(method, '/ping'), context)) as any).headers;
    expect(await headersFor('GET')).toEqual({ 'content-type': 'image/gif', ...noSniff });
    expect(await headersFor('HEAD')).toEqual({
      'content-type': 'image/gif',
      'content-length': '3',
      ...noSniff,
    });
  });

  it.each(['//host/ping', '/notes/../ping'])('does not resolve the path %s', async (path) => {
    const result = await createLambdaHandler(contract, router)(event('GET', path), context);
    expect(result).toMatchObject({ statusCode: 404 });
  });

  it('sends a plain Response, with CORS, and splits no header', async () => {
    const date = 'Wed, 21 Oct 2037 07:28:00 GMT';
    const result: any = await createLambdaHandler(contract, router, {
      cors: {},
      requestMiddleware: [() => Response.json('no', { status: 401, headers: { date } })],
    })(event('GET', '/ping'), context);
    expect(result).toMatchObject({ statusCode: 401, body: '"no"', isBase64Encoded: false });
    expect(result.headers).toMatchObject({ date, 'access-control-allow-origin': '*' });
    expect(result.multiValueHeaders?.date).toEqual(event === v1 ? [date] : undefined);
  });
});

it('says so when an event is of another kind', () =>
  expect(createLambdaHandler(contract, router)({ Records: [] } as any, context)).rejects.toThrow(
    /not an API Gateway request/,
  ));
