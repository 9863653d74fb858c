import { requestMediaTypes, type AppRoute, type AppRouteMutation } from '../contract/route';
import { isPlainObject } from '../plain-object';
import { essenceOf, FORM_TYPE, isJsonType, MULTIPART_TYPE } from '../wire/media-type';
import { encodeMultipart } from '../wire/multipart';
import { encodeQuery } from '../wire/query';

/** Of several media types, the first that can carry the body. */
function chooseType(types: string[], body: object): string {
  const isData = isPlainObject(body) || Array.isArray(body);
  const hasFile =
    isData &&
    Object.values(body)
      .flat()
      .some((value) => value instanceof Blob);
  const fitting =
    hasFile || body instanceof FormData
      ? /^multipart/
      : isData
        ? /json|form-/
        : /^(?!.*(json|form-))/;
  const candidates = types.filter((type) => fitting.test(type));
  return (
    candidates.find((type) => !isData && type === (body as Blob).type) ?? candidates[0] ?? types[0]!
  );
}

/** A request's media type and its body, as `fetch` takes it. Both are absent when there is no body. */
export function encodeBody(
  route: AppRoute,
  body: unknown,
  jsonForm?: boolean,
): [contentType?: string, body?: unknown] {
  if (body == null || route.method === 'GET' || route.method === 'HEAD') return [];
  if (!(route as AppRouteMutation).contentType) return ['application/json', JSON.stringify(body)];
  const type = chooseType(requestMediaTypes(route), body);
  const essence = essenceOf(type);
  if (isJsonType(essence)) return [type, JSON.stringify(body)];
  if (essence === MULTIPART_TYPE) {
    return [essence, body instanceof FormData ? body : encodeMultipart(body, jsonForm)];
  }
  if (essence === FORM_TYPE && typeof body === 'object' && !(body instanceof URLSearchParams)) {
    const form = encodeQuery(body, route.arrayFormat);
    // URLSearchParams would escape the commas between items like those inside them.
    return [type, route.arrayFormat === 'comma' ? form : new URLSearchParams(form)];
  }
  return [type.includes('*') ? (body as Blob).type || 'application/octet-stream' : type, body];
}
