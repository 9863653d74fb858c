// An uploaded file names its own type, and a browser runs a page under the API's origin if told to.
import { BYTES_TYPE, coversType, essenceOf, isTypeRange, type DeclaredBody } from '@tenon/core';
import { readShape } from '@tenon/schema';
import { isBlob } from './body-stream';
import type { Reply } from './reply';

/** The types in which a browser runs scripts. */
const ACTIVE_TYPE = /html|[/+]xml$|xsl|script$|^multipart\//;

/** The types that a body is declared to have, by its entry or by a schema such as `z.file().mime(…)`. */
function declaredTypes({ contentType, body }: DeclaredBody = {}): readonly string[] {
  if (contentType) return [contentType];
  const shape = readShape(body, 'output');
  return (shape?.kind === 'binary' && shape.mediaTypes) || [];
}

function isDeclared(type: string, declared: readonly string[]): boolean {
  // A browser reads `image/png, text/html` as a list, and takes the last.
  if (type.includes(',')) return false;
  if (!declared.length) return !ACTIVE_TYPE.test(essenceOf(type));
  return declared.some((each) => coversType(each, type));
}

/**
 * The media type of a body of text or bytes: the one that the handler or its `Blob` names, if the route
 * declares that, and otherwise the declared one. It is `undefined` where neither names a type.
 */
export function replyType(reply: Reply, body: DeclaredBody | undefined): string | undefined {
  const header = reply.headers['content-type'] as string | undefined;
  const blobType = isBlob(reply.body) ? reply.body.type : undefined;
  if (!header && !blobType && !body?.contentType) return undefined;
  const declared = declaredTypes(body);
  // Where the route says no more than "bytes", the handler's header is the only word on the type.
  if (header && declared.every((type) => essenceOf(type) === BYTES_TYPE)) return header;
  const named = [header, blobType, reply.contentType].filter((type) => !!type) as string[];
  const allowed = named.find((type) => isDeclared(type, declared));
  const fallback = declared.find((type) => !isTypeRange(type));
  return allowed ?? fallback ?? (named.length ? BYTES_TYPE : undefined);
}
