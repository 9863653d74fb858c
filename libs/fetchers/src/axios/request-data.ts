import { essenceOf, isJsonType, MULTIPART_TYPE } from '@tenon/core';

export const isWebStream = (value: unknown): value is ReadableStream<Uint8Array> =>
  'getReader' in Object(value);

/** axios drops these keys when it copies an object. */
const UNCOPIED_KEY = /"(__proto__|constructor|prototype)":/;

/** Interceptors expect JSON as an object. It stays text if writing it again would change it. */
function asJsonData(text: string): unknown {
  if (!/^[[{]/.test(text) || UNCOPIED_KEY.test(text)) return text;
  try {
    const value: unknown = JSON.parse(text);
    return JSON.stringify(value) === text ? value : text;
  } catch {
    return text;
  }
}

/** axios's adapter for Node takes only Node's streams. Asking at run time keeps bundlers out of it. */
function asHostStream(stream: ReadableStream): unknown {
  const streams = globalThis.process?.getBuiltinModule?.('node:stream');
  return streams ? streams.Readable.fromWeb(stream as never) : stream;
}

function asData(body: unknown, type: string | undefined): unknown {
  if (typeof body === 'string') return isJsonType(essenceOf(type)) ? asJsonData(body) : body;
  // On Node, axios lets a `Blob`'s own type replace the header.
  if (body instanceof Blob)
    return type && type !== body.type ? body.slice(0, body.size, type) : body;
  // axios would send the whole buffer behind a view.
  if (ArrayBuffer.isView(body)) {
    return body.buffer.slice(body.byteOffset, body.byteOffset + body.byteLength);
  }
  return isWebStream(body) ? asHostStream(body) : (body ?? undefined);
}

/** A body and its type, in the forms from which axios sends what `fetch` would. */
export function requestData(
  body: unknown,
  headers: Record<string, string>,
): { data: unknown; headers: Record<string, string | false> } {
  const type = headers['content-type'];
  // An instance's default type would turn a form into JSON, and `false` keeps axios from adding one.
  const fallback = body instanceof FormData && MULTIPART_TYPE;
  return { data: asData(body, type), headers: { ...headers, 'content-type': type ?? fallback } };
}
