import {
  andThen,
  compileValidator,
  isSchema,
  planDateRevival,
  readShape,
  type Coercion,
  type MaybePromise,
  type Validator,
} from '@tenon/schema';
import type { WebSocketRoute } from '../contract/route';
import { encodeFrame, ERROR_EVENT, type Frame } from './protocol';
import { SocketError } from './socket-error';
import { isSameData, trimTo } from './trim';

interface Plan {
  validate: Validator;
  revive?: Coercion;
}

const planFor = (slot: unknown): Plan =>
  isSchema(slot)
    ? {
        validate: compileValidator(slot),
        revive: planDateRevival(readShape(slot, 'input'), { bigints: true }),
      }
    : { validate: (value) => ({ value }) };

/** The messages that one side of a route may send, compiled once. Both sides use it. */
export class MessageCodec {
  readonly #plans: Map<string, Plan>;
  readonly #path: string;
  readonly #sender: string;

  constructor(route: WebSocketRoute, sender: 'client' | 'server') {
    const slots = route[`${sender}Messages`] ?? {};
    if (Object.hasOwn(slots, ERROR_EVENT)) {
      throw new TypeError(`${route.path} declares the event "${ERROR_EVENT}", which is reserved`);
    }
    this.#plans = new Map(Object.entries(slots).map(([event, slot]) => [event, planFor(slot)]));
    this.#path = route.path;
    this.#sender = sender;
  }

  /** Throws unless the contract declares the event. */
  checkEvent(event: string): void {
    if (this.#plans.has(event)) return;
    // A peer chooses the name, which is sent back to it.
    const name = String(event).slice(0, 100);
    throw new SocketError(`${this.#path} has no ${this.#sender} message "${name}"`, {
      event: name,
    });
  }

  /**
   * Validates data and gives its frame. The receiver runs the schema too, so the frame holds the
   * schema's input, less the keys that make no difference to its output.
   */
  encode(event: string, data: unknown): MaybePromise<string> {
    this.checkEvent(event);
    const whole = encodeFrame(event, data);
    return andThen(this.#parse(event, data), (output) => {
      const trimmed = trimTo(data, output);
      if (trimmed === data) return whole;
      return andThen(this.#plans.get(event)!.validate(trimmed), (again) =>
        !again.error && isSameData(again.value, output) ? encodeFrame(event, trimmed) : whole,
      );
    });
  }

  /** A received frame's data, with its dates restored, as its schema gives it. */
  decode({ event, data }: Frame): MaybePromise<unknown> {
    this.checkEvent(event);
    const { revive } = this.#plans.get(event)!;
    return this.#parse(event, revive ? revive(data) : data);
  }

  #parse(event: string, data: unknown): MaybePromise<unknown> {
    return andThen(this.#plans.get(event)!.validate(data), (result) => {
      if (!result.error) return result.value;
      const message = `The ${this.#sender} message "${event}" of ${this.#path} is not valid`;
      throw new SocketError(message, { event, issues: result.error.issues });
    });
  }
}
