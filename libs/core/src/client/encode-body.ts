import { requestMediaTypes, type AppRoute } from '../contract/route';
import { toList } from '../list';
import { coversType, isJsonType, MULTIPART_TYPE, structuredKind } from '../wire/media-type';
import { encodeMultipart } from '../wire/multipart';
import { encodeQuery } from '../wire/query';
import { isNested } from '../wire/text';

/** A request's media type and its body, as `fetch` takes it. Both are absent when there is no body. */
export interface EncodedBody {
  contentType?: string;
  body?: unknown;
}

/** True for an object or array. What `fetch` takes as it is, from a `Blob` to a stream, has a tag. */
const isData = (body: unknown): body is object =>
  isNested(body) && !(body as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];

const holdsFile = (data: object): boolean =>
  Object.values(data).some((field) => toList(field).some((item) => item instanceof Blob));

function canCarry(type: string, body: unknown): boolean {
  const kind = structuredKind(type);
  if (body instanceof FormData) return kind === 'multipart';
  if (!isData(body)) return kind === undefined;
  return holdsFile(body) ? kind === 'multipart' : kind !== undefined;
}

/** Of several types, the first that can carry the body. */
function chooseType(types: readonly string[], body: unknown): string {
  const first = types[0]!;
  return types.length === 1 ? first : (types.find((type) => canCarry(type, body)) ?? first);
}

/** A `Blob`'s own type, if the route takes it. That also fills in a range such as `image/*`. */
function ownType(body: unknown, types: readonly string[]): string | undefined {
  const { type } = body as Partial<Blob>;
  return type && types.some((declared) => coversType(declared, type)) ? type : undefined;
}

function encodeForm(body: object, { arrayFormat }: AppRoute): string | URLSearchParams {
  const form = encodeQuery(body, arrayFormat);
  // URLSearchParams would escape the commas between items like those inside them.
  return arrayFormat === 'comma' ? form : new URLSearchParams(form);
}

/** Writes a call's body in one of the media types that its route takes. */
export function encodeBody(route: AppRoute, body: unknown, jsonForm?: boolean): EncodedBody {
  if (body == null || route.method === 'GET') return {};
  const types = requestMediaTypes(route);
  const contentType = chooseType(types, body);
  if (isJsonType(contentType)) return { contentType, body: JSON.stringify(body) };
  if (!isData(body)) return { contentType: ownType(body, types) ?? contentType, body };
  if (coversType(MULTIPART_TYPE, contentType)) {
    return { contentType, body: encodeMultipart(body, jsonForm) };
  }
  return { contentType, body: encodeForm(body, route) };
}
