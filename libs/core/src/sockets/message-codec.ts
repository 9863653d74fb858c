import {
  andThen,
  compileUnboundedValidator,
  isPromise,
  isSchema,
  planDateRevival,
  planDeclaredInput,
  readShape,
  type Coercion,
  type DeclaredInput,
  type MaybePromise,
  type RuntimeSchema,
  type Validator,
} from '@tenon/schema';
import type { WebSocketRoute } from '../contract/route';
import { encodeFrame, ERROR_EVENT, type Frame } from './protocol';
import { SocketError } from './socket-error';

/** About what a message holds beyond its text while it waits for a schema: promises and closures. */
export const CHECK_OVERHEAD_BYTES = 4096;

/** A frame to send. Its length is known at once, and its text when the schema has passed it. */
export interface OutgoingFrame {
  /** At least the length of `text`. */
  length: number;
  text: MaybePromise<string>;
}

interface MessagePlan {
  validate: Validator;
  revive?: Coercion;
  keepDeclared(data: unknown): DeclaredInput;
}

/** `c.type` has no schema to say which fields it declares. */
const UNCHECKED: MessagePlan = {
  validate: (value) => ({ value }),
  keepDeclared: (value) => ({ draft: value, settle: () => ({ value }) }),
};

type Compile = (schema: RuntimeSchema) => Validator;

/** `name` starts each sentence about the message. */
function planFor(slot: unknown, name: string, compile: Compile): MessagePlan {
  if (!isSchema(slot)) return UNCHECKED;
  const validate = compile(slot);
  let hasWarned = false;
  function warn(reason: string): void {
    if (hasWarned) return;
    hasWarned = true;
    console.warn(
      `${name} is sent with every field that its validator keeps, since Tenon cannot read which are declared (${reason})`,
    );
  }
  return {
    validate,
    revive: planDateRevival(readShape(slot, 'input'), { bigints: true }),
    keepDeclared: planDeclaredInput(slot, validate, warn),
  };
}

/** The messages that one side of a route may send, compiled once. Both sides use it. */
export class MessageCodec {
  readonly #plans: Map<string, MessagePlan>;
  readonly #path: string;
  readonly #sender: string;

  /** A server gives its own `compile`, which bounds what a peer's message can cost. */
  constructor(
    route: WebSocketRoute,
    sender: 'client' | 'server',
    compile: Compile = compileUnboundedValidator,
  ) {
    const slots = route[`${sender}Messages`] ?? {};
    if (Object.hasOwn(slots, ERROR_EVENT)) {
      throw new TypeError(`${route.path} declares the event "${ERROR_EVENT}", which is reserved`);
    }
    this.#path = route.path;
    this.#sender = sender;
    this.#plans = new Map(
      Object.entries(slots).map(([event, slot]) => [
        event,
        planFor(slot, this.#nameOf(event), compile),
      ]),
    );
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
   * schema's input, less the fields that the schema does not declare.
   */
  encode(event: string, data: unknown): OutgoingFrame {
    this.checkEvent(event);
    const { draft, settle } = this.#plans.get(event)!.keepDeclared(data);
    // Written now, since the caller may change its data while an asynchronous schema runs.
    const drafted = encodeFrame(event, draft);
    const text = andThen(andThen(this.#parse(event, data), settle), (kept) => {
      if (kept) return Object.is(kept.value, draft) ? drafted : encodeFrame(event, kept.value);
      throw new SocketError(
        `${this.#nameOf(event)} was not sent, since its schema's result depends on fields that may be undeclared. Declare each field that a preprocess step reads, and give a union's options a discriminator.`,
        { event },
      );
    });
    // A failure is reported in the frame's turn, which may come much later.
    if (isPromise(text)) text.catch(() => {});
    return { length: drafted.length, text };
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
      const message = `${this.#nameOf(event)} is not valid`;
      throw new SocketError(message, { event, issues: result.error.issues });
    });
  }

  #nameOf(event: string): string {
    return `The ${this.#sender} message "${event}" of ${this.#path}`;
  }
}
