import type { HandlerInput, HostRequest } from '../host';
import { lazyMember } from '../lazy-member';

/** A handler's argument. Its `signal` is made on use, as few handlers want one. */
export class Input implements HandlerInput {
  readonly #request: HostRequest;

  static readonly #ownSignal = lazyMember((input: Input) => input.#request.signal);

  constructor(
    request: HostRequest,
    public params: unknown,
    public query: unknown,
    public body: unknown,
    public headers: unknown,
    public context: object,
  ) {
    this.#request = request;
  }

  get signal(): AbortSignal {
    return this.#request.signal;
  }

  /** Lets `signal` survive a spread. It is the costliest step of a plain request, so it is optional. */
  makeSpreadable(): void {
    Object.defineProperty(this, 'signal', Input.#ownSignal);
  }
}
