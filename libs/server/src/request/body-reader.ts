import {
  coversType,
  essenceOf,
  MULTIPART_TYPE,
  requestMediaTypes,
  type AppRoute,
  type AppRouteMutation,
} from '@tenon/core';
import { andThen, ContractNoBody, isSchema, readShape, type MaybePromise } from '@tenon/schema';
import { planBody, type BodyPlan } from '../decode/body';
import type { BodyKind } from '../decode/body-kind';
import type { HostRequest, ServerOptions } from '../host';
import { resolveLimits } from '../limits';
import { Refusal } from '../refusal';

const NO_BYTES = new Uint8Array(0);

export const contentTypeOf = (request: HostRequest): string | undefined =>
  request.headers['content-type'] as string | undefined;

const isMultipart = (request: HostRequest): boolean =>
  essenceOf(contentTypeOf(request)) === MULTIPART_TYPE;

/** How one route gets a request's body. */
export class BodyReader {
  readonly hasSchema: boolean;
  readonly isDeclared: boolean;
  readonly #plan: BodyPlan;
  readonly #uploadBytes: number;
  readonly #bodyBytes: number;
  /** Whether the user has set `bodyBytes`, which then beats the framework's own setting. */
  readonly hasOwnLimit: boolean;
  readonly #mediaTypes: readonly string[];
  readonly #takesUploads: boolean;
  readonly #takesAnything: boolean;

  constructor(route: AppRoute, options: ServerOptions) {
    const limits = resolveLimits(options.limits, route.limits);
    const { body } = route as AppRouteMutation;
    this.hasSchema = isSchema(body);
    this.isDeclared = body != null && body !== ContractNoBody;
    this.#plan = planBody(route, { jsonForm: options.jsonForm, limits });
    this.#uploadBytes = limits.uploadBytes;
    this.#bodyBytes = limits.bodyBytes;
    this.hasOwnLimit = (route.limits?.bodyBytes ?? options.limits?.bodyBytes) !== undefined;
    this.#mediaTypes = requestMediaTypes(route);
    this.#takesUploads = this.#mediaTypes.some((type) => coversType(type, MULTIPART_TYPE));
    const shape = readShape(body, 'input');
    this.#takesAnything = shape?.kind === 'any' && !shape.refined;
  }

  /** How a body of this type is read, if the route takes it. */
  findKind(contentType: string | undefined): BodyKind | undefined {
    return this.#plan.findKind(contentType);
  }

  /** `z.any()` on an upload is how a ts-rest contract says that the handler streams it. */
  needsBody(request: HostRequest): boolean {
    return this.hasSchema && !(this.#takesAnything && isMultipart(request));
  }

  /** The bytes as sent, within the limit. */
  bytes(request: HostRequest): MaybePromise<Uint8Array> {
    if (request.bodyState === 'absent') return NO_BYTES;
    const bytes = request.readBytes(this.#checkLength(request));
    if (bytes) return bytes;
    throw new Error(
      'A body parser has already consumed the raw request body. Mount this route before the parser.',
    );
  }

  /** The decoded body, not yet coerced. `source` is for a caller that wants the bytes too. */
  read(
    request: HostRequest,
    source: { bytes(request: HostRequest): MaybePromise<Uint8Array> } = this,
  ): MaybePromise<unknown> {
    const contentType = contentTypeOf(request);
    const state = request.bodyState;
    if (state === 'absent') return this.#readEmpty(request);
    if (state === 'parsed') {
      // The parser has applied its own limit; only a stricter one of the user's is left to apply.
      if (this.hasOwnLimit) this.#checkLength(request);
      return this.#plan.adopt(request.parsedBody, contentType);
    }
    // Some hosts cannot tell beforehand that a body with no type is also empty.
    const kind = contentType ? this.#plan.kindOf(contentType) : undefined;
    const encoding = request.headers['content-encoding'];
    if (encoding && encoding !== 'identity') {
      throw new Refusal(415, 'body', 'The request body must not have a Content-Encoding');
    }
    return andThen(source.bytes(request), (bytes) =>
      bytes.length
        ? this.#plan.decode(bytes, kind ?? this.#plan.kindOf(contentType), contentType)
        : this.#readEmpty(request),
    );
  }

  coerce(body: unknown, request: HostRequest): unknown {
    return this.hasSchema ? this.#plan.coerce(body, contentTypeOf(request)) : body;
  }

  /** Empty text and empty bytes are values. Any other empty body is no body. */
  #readEmpty(request: HostRequest): unknown {
    const contentType = contentTypeOf(request);
    const essence = essenceOf(contentType);
    if (essence && this.#mediaTypes.some((type) => coversType(type, essence))) {
      const kind = this.#plan.kindOf(contentType);
      if (kind === 'text' || kind === 'bytes')
        return this.#plan.decode(NO_BYTES, kind, contentType);
    }
    return this.#plan.whenAbsent(request.parsedBody, contentType);
  }

  /** Refuses a body that declares itself too large, and gives the limit for one that does not. */
  #checkLength(request: HostRequest): number {
    const isUpload = this.#takesUploads && isMultipart(request);
    const bodyBytes = this.hasOwnLimit ? this.#bodyBytes : (request.bodyLimit ?? this.#bodyBytes);
    const limit = isUpload ? this.#uploadBytes : bodyBytes;
    if (Number(request.headers['content-length']) > limit) throw Refusal.bodyTooLarge(limit);
    return limit;
  }
}
