import type { BodyStream } from './reply/body-stream';

/** Each chunk costs some hundred bytes, and a sender may cut a body into chunks of one. */
const MOST_LOOSE_CHUNKS = 256;

/** Joins chunks into one array of the given length. */
export function concatBytes(chunks: Uint8Array[], length: number): Uint8Array {
  if (chunks.length === 1) return chunks[0]!;
  const bytes = new Uint8Array(length);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** Gathers a body in memory that depends on its length, however finely it is cut. */
export class ByteCollector {
  length = 0;
  readonly #chunks: Uint8Array[] = [];
  #joinedChunks = 0;
  #joinedLength = 0;

  constructor(private readonly concat = concatBytes) {}

  add(chunk: Uint8Array): void {
    this.length += chunk.length;
    if (this.#chunks.push(chunk) - this.#joinedChunks < MOST_LOOSE_CHUNKS) return;
    const loose = this.#chunks.splice(this.#joinedChunks);
    this.#joinedChunks = this.#chunks.push(this.concat(loose, this.length - this.#joinedLength));
    this.#joinedLength = this.length;
  }

  join(): Uint8Array {
    return this.#chunks.length === 1 ? this.#chunks[0]! : this.concat(this.#chunks, this.length);
  }
}

/** Reads a stream whole. Past `limit` it releases the source and gives `undefined`. */
export async function collectBytes(
  stream: BodyStream,
  limit = Infinity,
): Promise<Uint8Array | undefined> {
  const collector = new ByteCollector();
  for (let chunk = await stream.read(); chunk; chunk = await stream.read()) {
    if (collector.length + chunk.length > limit) {
      stream.cancel();
      return undefined;
    }
    collector.add(chunk);
  }
  return collector.join();
}
