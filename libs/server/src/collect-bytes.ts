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
  #chunks: Uint8Array[] = [];
  #length = 0;
  #joinedChunks = 0;
  #joinedLength = 0;

  constructor(
    private readonly limit = Infinity,
    private readonly concat = concatBytes,
  ) {}

  /** False when the chunk takes the body past the limit. The body is then dropped. */
  add(chunk: Uint8Array): boolean {
    if (this.#length + chunk.length > this.limit) {
      this.#chunks = [];
      return false;
    }
    this.#length += chunk.length;
    if (this.#chunks.push(chunk) - this.#joinedChunks === MOST_LOOSE_CHUNKS) this.#joinLoose();
    return true;
  }

  /** The whole body. Call it once, as it lets go of the chunks. */
  join(): Uint8Array {
    const chunks = this.#chunks;
    this.#chunks = [];
    return chunks.length === 1 ? chunks[0]! : this.concat(chunks, this.#length);
  }

  #joinLoose(): void {
    const loose = this.#chunks.splice(this.#joinedChunks);
    this.#joinedChunks = this.#chunks.push(this.concat(loose, this.#length - this.#joinedLength));
    this.#joinedLength = this.#length;
  }
}

/** Reads a stream whole. Past `limit` it releases the source and gives `undefined`. */
export async function collectBytes(
  stream: BodyStream,
  limit = Infinity,
): Promise<Uint8Array | undefined> {
  const collector = new ByteCollector(limit);
  for (let chunk = await stream.read(); chunk; chunk = await stream.read()) {
    if (!collector.add(chunk)) {
      stream.cancel();
      return undefined;
    }
  }
  return collector.join();
}
