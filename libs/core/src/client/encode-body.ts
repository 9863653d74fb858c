import { requestMediaTypes, type AppRoute } from '../contract/route';
import { coversType, isJsonType, MULTIPART_TYPE } from '../wire/media-type';
import { encodeMultipart } from '../wire/multipart';
import { encodeQuery } from '../wire/query';
import { isNested } from '../wire/text';

/** A request's media type and its body, as `fetch` takes it. Both are absent when there is no body. */
export function encodeBody(
  route: AppRoute,
  body: unknown,
  jsonForm?: boolean,
): [contentType?: string, body?: unknown] {
  if (body == null || route.method === 'GET') return [];
  // Whatever else `fetch` takes as it is, from a `Blob` to a stream, has a tag.
  const isData = isNested(body) && !(body as ArrayBuffer)[Symbol.toStringTag];
  const types = requestMediaTypes(route);
  // Of several types, the first that can carry this body.
  const type =
    (types[1] &&
      types.find((type) =>
        body instanceof FormData ||
        (isData &&
          Object.values(body)
            .flat()
            .some((item) => item instanceof Blob))
          ? type === MULTIPART_TYPE
          : /json|form-/.test(type) === isData,
      )) ??
    types[0]!;

  if (isJsonType(type)) return [type, JSON.stringify(body)];
  // A `Blob` picks among the declared types, and fills in a range such as `image/*`.
  const own = (body as Blob).type;
  if (!isData) return [types.some((type) => coversType(type, own)) ? own || type : type, body];
  if (coversType(MULTIPART_TYPE, type)) return [type, encodeMultipart(body, jsonForm)];
  const form = encodeQuery(body, route.arrayFormat);
  // URLSearchParams would escape the commas between items like those inside them.
  return [type, route.arrayFormat === 'comma' ? form : new URLSearchParams(form)];
}
