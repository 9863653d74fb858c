import { probeZod3Binary, type Expectation } from '@tenon/schema';

/** A check that cannot be read gets a `Buffer`, which passes for a `Uint8Array` too. */
export function binaryFormOf(
  expected: Expectation | undefined,
  schema: unknown,
): Expectation['binary'] {
  if (expected?.binary || !expected?.kinds.has('opaque')) return expected?.binary;
  return probeZod3Binary(schema as object) ?? ('Buffer' in globalThis ? 'Buffer' : undefined);
}

/** Bytes in the form that the schema asks for. */
export function toBinary(
  source: Uint8Array,
  form: Expectation['binary'],
  type = '',
  name = 'body',
): unknown {
  const bytes = source as Uint8Array<ArrayBuffer>;
  switch (form) {
    case 'File':
      return new File([bytes], name, { type });
    case 'Blob':
      return new Blob([bytes], { type });
    case 'ReadableStream':
      return new Blob([bytes]).stream();
    case 'ArrayBuffer':
      return ownBuffer(bytes);
    case 'Buffer':
      // A schema can only ask for one on a runtime that has them.
      return globalThis.Buffer.from(ownBuffer(bytes));
    default:
      return new Uint8Array(ownBuffer(bytes));
  }
}

/** A host's bytes may be a view of a pool that holds other requests. */
const ownBuffer = ({ buffer, byteOffset, byteLength }: Uint8Array<ArrayBuffer>): ArrayBuffer =>
  byteLength === buffer.byteLength ? buffer : buffer.slice(byteOffset, byteOffset + byteLength);
