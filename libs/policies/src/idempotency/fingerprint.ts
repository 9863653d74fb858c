import { essenceOf, pathOf, type AppRouteMutation } from '@tenon/core';
import { ContractNoBody, isPlainObject } from '@tenon/schema';
import { asBytes, isStreamable, type MiddlewareRequest } from '@tenon/server';
import { hashBytes, hashParts } from '../hash';
import { headerOf, stateOf } from '../request';

/** What upload parsers say of a file that is the same each time. Its temporary path is not. */
const UPLOAD_FACTS = [
  ...['fieldname', 'originalname', 'originalFilename', 'name', 'mimetype', 'size'],
  ...['buffer', 'data', 'md5', 'hash'],
];

async function describeBinary(binary: Blob | Uint8Array): Promise<unknown> {
  if (binary instanceof Uint8Array) return hashBytes(binary);
  const hash = await hashBytes(new Uint8Array(await binary.arrayBuffer()));
  return [(binary as File).name, binary.type, hash];
}

/** A list or an object whose members are being written. */
interface OpenContainer {
  values: unknown[];
  names?: string[];
  written: number;
}

/**
 * Text that is the same for equal values, whatever the order of their keys, and for no others.
 * Stored records hold its hash, so its form must never change.
 */
class Description {
  /** Hashed once the walk is over, so that it stays synchronous. */
  readonly binaries: (Blob | Uint8Array)[] = [];
  /** Some multipart parsers link each field back to the form. */
  readonly #seen = new Map<object, number>();
  /** In place of recursion, which a deep body would overflow, and would copy once for each level. */
  readonly #open: OpenContainer[] = [];

  of(root: unknown): string {
    const parts = [this.#begin(root)];
    for (let container; (container = this.#open.at(-1));) {
      const { values, names } = container;
      const index = container.written++;
      if (index === values.length) {
        parts.push(names ? '}' : ']');
        this.#open.pop();
        continue;
      }
      if (index) parts.push(',');
      if (names) parts.push(`${JSON.stringify(names[index])}:`);
      parts.push(this.#begin(values[index]));
    }
    return parts.join('');
  }

  /** The whole of a simple value, or the bracket that opens a container. */
  #begin(value: unknown): string {
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value === 'function') return 'function';
    if (typeof value !== 'object' || value === null) return `${typeof value}:${String(value)}`;
    if (value instanceof Date) return `date:${value.getTime()}`;
    const binary = value instanceof Blob ? value : asBytes(value);
    if (binary) return `binary:${this.binaries.push(binary)}`;
    if (isStreamable(value)) return 'stream';
    if (this.#seen.has(value)) return `seen:${this.#seen.get(value)}`;
    this.#seen.set(value, this.#seen.size);
    if (Symbol.iterator in value) {
      this.#open.push({ values: Array.from(value as Iterable<unknown>), written: 0 });
      return '[';
    }
    const names = Object.keys(value).sort();
    this.#open.push({ names, values: names.map((name) => Reflect.get(value, name)), written: 0 });
    return '{';
  }
}

/** One file, a list of them, or a record of either. */
function uploadFacts(files: unknown): unknown {
  if (typeof files !== 'object' || files === null) return undefined;
  if (Array.isArray(files)) return files.map(uploadFacts);
  const members = files as Record<string, unknown>;
  if (typeof members.size === 'number') return UPLOAD_FACTS.map((fact) => members[fact]);
  return Object.fromEntries(
    Object.entries(members).map(([name, file]) => [name, uploadFacts(file)]),
  );
}

async function bodyOf(request: MiddlewareRequest<unknown>): Promise<unknown> {
  const declared = (request.route as AppRouteMutation).body;
  if (declared === undefined || declared === ContractNoBody) return undefined;
  const body = await request.body();
  // Reading a stream here would leave nothing of it for the handler.
  const isStream = !isPlainObject(body) && !(body instanceof Blob) && isStreamable(body);
  return isStream ? request.rawBody() : body;
}

/**
 * A hash of what a request asks for. It takes the decoded body rather than the bytes: a parser may
 * have consumed those, and a multipart boundary changes with each attempt.
 */
export async function fingerprintOf(request: MiddlewareRequest<unknown>): Promise<string> {
  const description = new Description();
  const text = description.of([
    request.method,
    pathOf(request.url),
    request.query,
    essenceOf(headerOf(request, 'content-type')),
    await bodyOf(request),
    uploadFacts(stateOf(request).parsedFiles),
  ]);
  return hashParts(text, await Promise.all(description.binaries.map(describeBinary)));
}
