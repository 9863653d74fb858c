import type { APIGatewayProxyEvent, APIGatewayProxyEventV2 } from 'aws-lambda';
import { withListCommas } from '../host/flat-query';
import type { Invocation } from '../host/platform-request';

/** An API Gateway event, in payload format 1.0 or 2.0. */
export type ApiGatewayEvent = APIGatewayProxyEvent | APIGatewayProxyEventV2;

type ValueMap<T> = Record<string, T | undefined> | null | undefined;

export const isV2 = (event: ApiGatewayEvent): event is APIGatewayProxyEventV2 =>
  'version' in event && event.version === '2.0';

/** Format 1.0 has each key in two maps. The single-value one holds only the last of a repeated key. */
function entriesOf(single: ValueMap<string>, multiple?: ValueMap<string[]>): [string, string][] {
  const lists = new Map(Object.entries(multiple ?? {}).filter(([, values]) => values?.length));
  for (const [key, value] of Object.entries(single ?? {})) {
    if (value != null && !lists.has(key)) lists.set(key, [value]);
  }
  return [...lists].flatMap(([key, values]) => values!.map((one): [string, string] => [key, one]));
}

function headersOf(event: ApiGatewayEvent): Map<string, string> {
  const entries = entriesOf(event.headers, isV2(event) ? undefined : event.multiValueHeaders);
  const headers = new Map<string, string>();
  for (const [anyCaseName, value] of entries) {
    const name = anyCaseName.toLowerCase();
    const earlier = headers.has(name) ? headers.get(name) + (name === 'cookie' ? '; ' : ', ') : '';
    headers.set(name, earlier + value);
  }
  if (isV2(event) && event.cookies?.length) headers.set('cookie', event.cookies.join('; '));
  // A header is bytes to Node and to `Headers`, which refuses any wider character.
  for (const [name, value] of headers) {
    if (/[\u0100-\uffff]/.test(value)) headers.set(name, Buffer.from(value).toString('latin1'));
  }
  return headers;
}

function searchOf(event: ApiGatewayEvent): string {
  if (isV2(event)) return (event.rawQueryString ?? '').replaceAll('#', '%23');
  const entries = entriesOf(event.queryStringParameters, event.multiValueQueryStringParameters);
  return withListCommas(new URLSearchParams(entries).toString());
}

/** The path is not resolved as a URL would be: `..` must not lead past the gateway's authorizers. */
function urlOf(event: ApiGatewayEvent): string {
  const path = (isV2(event) ? event.rawPath : event.path).replace(/^\/?/, '/');
  const search = searchOf(event);
  return `http://localhost${path.replace(/[^!-~]+|[?#]/g, encodeURIComponent)}${search && `?${search}`}`;
}

/** An API Gateway event as a request. */
export function invocationOf(event: ApiGatewayEvent, platform: object): Invocation {
  const method = isV2(event) ? event.requestContext.http.method : event.httpMethod;
  if (typeof method !== 'string') {
    throw new TypeError('The event is not an API Gateway request, in payload format 1.0 or 2.0');
  }
  const headers = headersOf(event);
  const body = event.body
    ? Buffer.from(event.body, event.isBase64Encoded ? 'base64' : 'utf8')
    : null;
  return {
    request: { method, url: urlOf(event), headers, body },
    platform,
    // The gateway itself speaks only HTTPS. Local emulators say otherwise.
    scheme: headers.get('x-forwarded-proto') === 'http' ? 'http' : 'https',
    ip: isV2(event) ? event.requestContext.http.sourceIp : event.requestContext?.identity?.sourceIp,
  };
}
