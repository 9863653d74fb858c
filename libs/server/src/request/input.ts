import type { HandlerInput, HostRequest } from '../host';

/** A handler's argument. Its `signal` is made on use, as few handlers want one. */
export class Input implements HandlerInput {
  declare readonly signal: AbortSignal;
  readonly #request: HostRequest;

  /** A getter on the prototype would not survive `{ ...args }`. */
  static readonly #signal: PropertyDescriptor = {
    enumerable: true,
    configurable: true,
    get(this: Input) {
      return this.#request.signal;
    },
  };

  constructor(
    request: HostRequest,
    public params: unknown,
    public query: unknown,
    public body: unknown,
    public headers: unknown,
    public context: object,
  ) {
    this.#request = request;
    Object.defineProperty(this, 'signal', Input.#signal);
  }
}
