import type { Expectation } from '@tenon/schema';
import { toBinary } from './binary';
import { charsetOf, decodeExactly, percentBytes } from './charset';
import { expectedAt } from './field-path';
import type { FieldPlan } from './field-plan';
import { FieldTree } from './field-tree';
import { parametersOf } from './header-parameters';
import { malformed, splitParts } from './multipart-parts';

interface PartHeaders {
  name: string;
  fileName: string | undefined;
  type: string | undefined;
}

/** Parses `multipart/form-data` (RFC 7578) into text and files. */
export function parseMultipart(
  bytes: Uint8Array,
  contentType: string | undefined,
  plan: FieldPlan,
): Record<string, unknown> {
  const tree = new FieldTree(plan);
  for (const { head, content } of splitParts(bytes, contentType)) {
    const headers = readHeaders(head);
    const { name, fileName, type } = headers;
    const field = expectedAt(name, plan);
    const expected = field?.binary ? field : (field?.list?.member(0) ?? field);
    // A browser sends an empty file input as a file with no name and no content.
    if (fileName === '' && !content.length) tree.count(1);
    else if (isFile(headers, expected)) {
      const form = !expected?.binary || expected.binary === 'Blob' ? 'File' : expected.binary;
      tree.add(name, toBinary(content, form, type ?? 'text/plain', fileName ?? name));
    } else tree.add(name, decodeExactly(content, charsetOf(type)));
  }
  return tree.build();
}

/** A file should have a name, but one that has only a type is known by the schema. */
const isFile = ({ fileName, type }: PartHeaders, expected: Expectation | undefined): boolean =>
  fileName !== undefined || (type !== undefined && !!expected?.binary && !expected.text);

function readHeaders(head: Uint8Array): PartHeaders {
  const headers = new Map<string, string>();
  // A line that starts with a blank continues the one before it.
  for (const line of decodeHead(head).split(/\r\n(?![ \t])/)) {
    const colon = line.indexOf(':');
    if (colon < 1) throw malformed('a part has a header with no name');
    const value = line.slice(colon + 1).replaceAll('\r\n', '');
    headers.set(line.slice(0, colon).toLowerCase(), value.trim());
  }
  if (!/^(?:[78]bit|binary)$/i.test(headers.get('content-transfer-encoding') ?? 'binary')) {
    throw malformed('a part has a Content-Transfer-Encoding; send its bytes as they are');
  }
  const disposition = parametersOf(headers.get('content-disposition'));
  const name = nameIn(disposition, 'name');
  if (name === undefined) throw malformed('a part has no name in its Content-Disposition');
  return { name, fileName: nameIn(disposition, 'filename'), type: headers.get('content-type') };
}

/** Headers name no charset. Browsers write UTF-8, and older libraries Latin-1. */
function decodeHead(head: Uint8Array): string {
  try {
    return decodeExactly(head);
  } catch {
    return decodeExactly(head, 'latin1');
  }
}

/** Reads RFC 8187's `key*=UTF-8''…`, or else `key` with the three escapes that browsers write. */
function nameIn(parameters: Map<string, string>, key: string): string | undefined {
  const extended = /^([\w-]+)'[\w-]*'([\x20-\x7e]*)$/.exec(parameters.get(`${key}*`) ?? '');
  return extended
    ? decodeExactly(percentBytes(extended[2]!), extended[1]!.toLowerCase())
    : parameters.get(key)?.replace(/%(?:22|0D|0A)/g, decodeURIComponent);
}
