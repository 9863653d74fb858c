import { evaluateFetchApiArgs, fetchApi, MULTIPART_TYPE, type AppRoute } from '@tenon/core';
import type { RequestSettings } from './settings';

/** A request as values, as a typed client would be given them. */
export interface Values {
  params: Record<string, unknown>;
  query: unknown;
  headers: Record<string, unknown>;
  body: unknown;
}

/** A request to the byte, less the headers from `--header`. */
export interface WireRequest {
  method: string;
  url: string;
  headers: Record<string, string>;
  body?: Buffer<ArrayBuffer>;
}

/** `fetch` would add these unseen, and `RequestJudge` must see what the server gets. */
export const IMPLIED_HEADERS: Record<string, string> = {
  accept: '*/*',
  'accept-encoding': 'identity',
  'accept-language': '*',
  'user-agent': 'tenon-verify',
};

const BOUNDARY = 'tenon-verify-boundary';

/** With a fixed boundary, so that one seed gives one report. */
async function serialise(body: unknown): Promise<{ body: Buffer<ArrayBuffer>; type?: string }> {
  const response = new Response(body as BodyInit);
  const bytes = Buffer.from(await response.arrayBuffer());
  if (!(body instanceof FormData)) return { body: bytes };
  const random = response.headers.get('content-type')!.split('boundary=')[1]!;
  return {
    body: Buffer.from(bytes.toString('latin1').replaceAll(random, BOUNDARY), 'latin1'),
    type: `${MULTIPART_TYPE}; boundary=${BOUNDARY}`,
  };
}

/** Encodes values as Tenon's client does. It throws for those that the client refuses. */
export async function toWire(
  route: AppRoute,
  values: Values,
  { baseUrl, jsonQuery, headers: given }: RequestSettings,
): Promise<WireRequest> {
  let request!: WireRequest;
  // The client's idempotency key is random, so the values bring their own.
  const bare = { ...route, responses: {}, idempotencyKey: false } as AppRoute;
  const options = evaluateFetchApiArgs(
    bare,
    {
      baseUrl,
      jsonQuery,
      async api({ method, path, headers, body }) {
        const sent = body == null ? undefined : await serialise(body);
        const all = new Headers({ ...headers, ...(sent?.type && { 'content-type': sent.type }) });
        for (const name of Object.keys(given)) all.delete(name);
        request = {
          method,
          url: new URL(path).href,
          headers: Object.fromEntries(all),
          body: sent?.body,
        };
        return { status: 204, body: undefined, headers: new Headers() };
      },
    },
    values,
  );
  await fetchApi(options);
  return request;
}

export const toFetchRequest = (
  { method, url, headers, body }: WireRequest,
  settings: RequestSettings,
): Request =>
  // A redirect could lead anywhere, and take the secrets with it.
  new Request(url, {
    method,
    headers: { ...IMPLIED_HEADERS, ...headers, ...settings.headers },
    body,
    redirect: 'manual',
  });
