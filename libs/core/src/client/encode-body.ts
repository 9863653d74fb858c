import { requestMediaTypes, type AppRoute } from '../contract/route';
import { coversType, essenceOf, isJsonType, MULTIPART_TYPE } from '../wire/media-type';
import { encodeMultipart } from '../wire/multipart';
import { encodeQuery } from '../wire/query';

/** A request's media type and its body, as `fetch` takes it. Both are absent when there is no body. */
export function encodeBody(
  route: AppRoute,
  body: unknown,
  jsonForm?: boolean,
): [contentType?: string, body?: unknown] {
  if (body == null || route.method === 'GET') return [];
  // Whatever else `fetch` takes as it is, from a `Blob` to a stream, has a tag.
  const isData = typeof body === 'object' && !(Symbol.toStringTag in body);
  const canCarry = (type: string): boolean =>
    body instanceof FormData ||
    (isData &&
      Object.values(body)
        .flat()
        .some((item) => item instanceof Blob))
      ? type === MULTIPART_TYPE
      : /json|form-/.test(type) === isData;
  const types = requestMediaTypes(route);
  const type = (types[1] && types.find(canCarry)) ?? types[0]!;
  const essence = essenceOf(type);

  if (isJsonType(essence)) return [type, JSON.stringify(body)];
  // A `Blob` picks among the declared types, and fills in a range such as `image/*`.
  const own = (body as Blob).type;
  if (!isData) return [types.some((type) => coversType(type, own)) ? own || type : type, body];
  if (essence === MULTIPART_TYPE) return [type, encodeMultipart(body, jsonForm)];
  const form = encodeQuery(body, route.arrayFormat);
  // URLSearchParams would escape the commas between items like those inside them.
  return [type, route.arrayFormat === 'comma' ? form : new URLSearchParams(form)];
}
