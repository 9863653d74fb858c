import type { APIGatewayProxyResult, APIGatewayProxyResultV2 } from 'aws-lambda';
import { rawBodyOf } from '../compat/response';
import { isContent, toRecord } from '../host/headers';

/** What a Lambda function returns to API Gateway, in the format of its event. */
export type ApiGatewayResponse = APIGatewayProxyResult | APIGatewayProxyResultV2;

/** Text goes as it is, since a REST API decodes base64 only for its binary media types. */
async function bodyOf(response: Response): Promise<{ body: string; isBase64Encoded: boolean }> {
  const raw = rawBodyOf(response) ?? '';
  if (typeof raw === 'string') return { body: raw, isBase64Encoded: false };
  const bytes = Buffer.from(await new Response(raw as BodyInit).arrayBuffer());
  if (isContent(response.headers.get('content-type'))) {
    const body = bytes.toString();
    // Text in another charset, or compressed, would not survive as a string.
    if (bytes.equals(Buffer.from(body))) return { body, isBase64Encoded: false };
  }
  return { body: bytes.toString('base64'), isBase64Encoded: true };
}

/** A response in payload format 1.0 or 2.0. Each cookie is in it once. */
export async function toResult(response: Response, isV2: boolean): Promise<ApiGatewayResponse> {
  const { 'set-cookie': _cookie, ...headers } = toRecord(response.headers);
  const cookies = response.headers.getSetCookie();
  const result = { statusCode: response.status, headers, ...(await bodyOf(response)) };
  if (isV2) return cookies.length ? { ...result, cookies } : result;
  const lists = Object.entries(headers).map(([name, value]) => [name, [value]]);
  if (cookies.length) lists.push(['set-cookie', cookies]);
  return lists.length ? { ...result, multiValueHeaders: Object.fromEntries(lists) } : result;
}
