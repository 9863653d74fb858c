// Events and results as in "Create AWS Lambda proxy integrations", in the API Gateway developer guide.
import type { IncomingMessage } from 'node:http';
import { createLambdaHandler } from 'tenon-rest/serverless/aws';
import type { App } from '../host';
import { describeConformance } from '../suite';
import { bridge, headerPairs } from './fetch-bridge';

function grouped(pairs: Iterable<[string, string]>) {
  const groups = new Map<string, string[]>();
  for (const [key, value] of pairs) groups.set(key, [...(groups.get(key) ?? []), value]);
  return [...groups];
}

const mapOf = (groups: [string, string[]][], pick: (values: string[]) => unknown) =>
  groups.length ? Object.fromEntries(groups.map(([key, values]) => [key, pick(values)])) : null;

const targetOf = ({ url }: IncomingMessage) => /^([^?]*)\??(.*)$/.exec(url!)!.slice(1);

function eventV1(req: IncomingMessage) {
  const [path, search] = targetOf(req);
  const headers = grouped(headerPairs(req));
  // In this format it is the gateway that decodes the query, and so that meets a broken escape.
  decodeURIComponent(search!);
  const query = grouped(new URLSearchParams(search));
  return {
    httpMethod: req.method,
    path,
    headers: mapOf(headers, (values) => values.at(-1)),
    multiValueHeaders: mapOf(headers, (values) => values),
    queryStringParameters: mapOf(query, (values) => values.at(-1)),
    multiValueQueryStringParameters: mapOf(query, (values) => values),
    requestContext: { identity: { sourceIp: req.socket.remoteAddress } },
    body: null,
  };
}

function eventV2(req: IncomingMessage) {
  const [rawPath, rawQueryString] = targetOf(req);
  const headers = grouped(headerPairs(req).map(([name, value]) => [name.toLowerCase(), value]));
  const { cookie, ...others } = mapOf(headers, (values) => values.join(','))!;
  return {
    version: '2.0',
    rawPath,
    rawQueryString,
    headers: others,
    cookies: (cookie as string | undefined)?.split('; '),
    requestContext: { http: { method: req.method, sourceIp: req.socket.remoteAddress } },
  };
}

/** The gateway passes on text as it is, and anything else in base64. */
function bodyOf(bytes: Buffer) {
  if (!bytes.length) return { isBase64Encoded: false };
  const isBase64Encoded = !bytes.equals(Buffer.from(bytes.toString()));
  return { body: bytes.toString(isBase64Encoded ? 'base64' : 'utf8'), isBase64Encoded };
}

const gateway =
  (toEvent: (req: IncomingMessage) => object) =>
  ({ contract, router, options, prefix }: App) => {
    const handler = createLambdaHandler(contract, router, { ...options, basePath: prefix });
    // Events and results cross a process boundary as JSON.
    const carried = (value: unknown) => JSON.parse(JSON.stringify(value));
    return bridge(async (req, res) => {
      req.rawHeaders.push('X-Forwarded-Proto', 'http');
      const event = bodyOf(Buffer.concat(await req.toArray()));
      try {
        Object.assign(event, { ...toEvent(req), ...event });
      } catch {
        return res.writeHead(400).end();
      }
      const result = carried(await handler(carried(event), {} as never));
      res.writeHead(result.statusCode, {
        ...result.headers,
        ...result.multiValueHeaders,
        ...(result.cookies && { 'set-cookie': result.cookies }),
      });
      res.end(Buffer.from(result.body, result.isBase64Encoded ? 'base64' : 'utf8'));
    });
  };

const lacks = ['streamed replies', 'streamed requests', 'disconnect signal'] as const;

describeConformance({
  name: 'Lambda, payload format 1.0',
  invalidBody: 'described',
  lacks: [...lacks],
  start: gateway(eventV1),
});

describeConformance({
  name: 'Lambda, payload format 2.0',
  invalidBody: 'described',
  lacks: [...lacks],
  start: gateway(eventV2),
});
