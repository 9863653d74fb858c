import type { MaybePromise } from '@tenon/schema';
import {
  bodyEndedEarly,
  bodyTooLarge,
  collectBytes,
  openStream,
  type BodyStream,
} from '@tenon/server';
import type { RequestSource } from './request-source';

/** A request's body, which the pipeline and users' own code may both read, in either order. */
export class RequestBody {
  /** The whole body, once it has been read. */
  bytes: Uint8Array | undefined;
  #reading: MaybePromise<Uint8Array> | undefined;
  /** Set once users are streaming the body, which then is not kept. */
  #passing: BodyStream | undefined;

  constructor(private readonly source: RequestSource) {}

  /** The whole body, or `undefined` if users have streamed it away. It stops past the limit. */
  read(limit: number): MaybePromise<Uint8Array> | undefined {
    if (this.#passing) return undefined;
    return this.bytes ?? (this.#reading ??= this.#collect(limit));
  }

  /**
   * The body for a `TsRestRequest`. It takes nothing from the source until it is read. `readWhole`
   * is given when the pipeline will want the body too; otherwise chunks pass through, with no limit.
   */
  toInit(readWhole: (() => MaybePromise<Uint8Array>) | undefined): BodyInit {
    if (this.bytes) return this.bytes as BodyInit;
    const pull = async (controller: ReadableStreamDefaultController): Promise<void> => {
      if (!this.#passing && (this.#reading || readWhole)) {
        controller.enqueue(await (this.#reading ?? readWhole!()));
        return controller.close();
      }
      const chunk = await (this.#passing ??= this.#open()).read();
      if (chunk) controller.enqueue(chunk);
      else controller.close();
    };
    const cancel = (): void => this.#passing?.cancel();
    return new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
  }

  #open(): BodyStream {
    const body = this.source.openBody(false);
    return openStream(body instanceof Uint8Array ? new Blob([body as BlobPart]) : body);
  }

  #collect(limit: number): MaybePromise<Uint8Array> {
    const keep = (bytes: Uint8Array | undefined): MaybePromise<Uint8Array> =>
      bytes && bytes.length <= limit ? (this.bytes = bytes) : Promise.reject(bodyTooLarge(limit));
    const body = this.source.openBody(true);
    if (body instanceof Uint8Array) return keep(body);
    if (body.locked) {
      throw new Error('The request body has already been read. Give Tenon a clone of the request.');
    }
    return collectBytes(openStream(body), limit).then(keep, () => {
      throw bodyEndedEarly();
    });
  }
}
