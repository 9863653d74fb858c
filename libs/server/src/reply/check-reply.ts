import { ResponseValidationError } from '@tenon/core';
import {
  andThen,
  compileValidator,
  FoundIssuesError,
  isPlainObject,
  isPromise,
  isSchema,
  reportable,
  type MaybePromise,
  type SchemaFailure,
  type Validated,
  type Validator,
} from '@tenon/schema';
import { discardBody, isBlob, isStreamable } from './body-stream';
import { setReplyHeader, type RawReply, type Reply } from './reply';
import type { ResponseTable } from './response-table';

function withBody(reply: Reply, body: unknown): Reply {
  reply.body = body;
  return reply;
}

/** The `responseValidation` step of one route. */
export class ReplyChecker {
  readonly #validators = new Map<unknown, Validator>();

  constructor(private readonly responses: ResponseTable) {
    for (const { bodies, headers = {} } of responses.all) {
      const slots = [...bodies.map(({ body, event }) => body ?? event), ...Object.values(headers)];
      for (const slot of slots.filter(isSchema)) this.#validators.set(slot, compileValidator(slot));
    }
  }

  /** A slot's output for a value. It throws `ResponseValidationError`. */
  parse(slot: unknown, value: unknown): MaybePromise<unknown> {
    const validate = this.#validators.get(slot);
    if (!validate) return value;
    return andThen(validate(value), this.#output);
  }

  /** Replaces the reply's body with its schema's output. `raw` has the headers before they are text. */
  check(reply: Reply, raw: RawReply): MaybePromise<Reply> {
    const declaredHeaders = this.responses.forStatus(reply.status)?.headers;
    return declaredHeaders
      ? this.#checkHeaders(reply, declaredHeaders, raw.headers).then(() => this.#checkBody(reply))
      : this.#checkBody(reply);
  }

  #checkBody(reply: Reply): MaybePromise<Reply> {
    // A stream cannot be seen before it is sent. Events are checked one by one as they go.
    if (isStreamable(reply.body) && !isBlob(reply.body)) return reply;
    const body = this.parse(this.responses.bodyOf(reply)?.body, reply.body);
    return isPromise(body) ? body.then(withBody.bind(null, reply)) : withBody(reply, body);
  }

  async #checkHeaders(
    reply: Reply,
    declared: Record<string, unknown>,
    given: unknown,
  ): Promise<void> {
    const entries = Object.entries(isPlainObject(given) ? given : {});
    const values = new Map(entries.map(([name, value]) => [name.toLowerCase(), value]));
    for (const [name, slot] of Object.entries(declared)) {
      const value = values.get(name.toLowerCase());
      const result = await this.#validators.get(slot)?.(value);
      if (result?.error) {
        discardBody(reply.body);
        const issues = result.error.issues.map(({ message }) => ({
          message,
          path: ['headers', name],
        }));
        this.#fail(new FoundIssuesError(issues));
      }
      // The client runs the schema again, so only a default is taken from its output.
      if (result && value === undefined) setReplyHeader(reply.headers, name, result.value);
    }
  }

  readonly #output = (result: Validated): unknown =>
    result.error ? this.#fail(result.error) : result.value;

  #fail(failure: SchemaFailure): never {
    throw new ResponseValidationError(this.responses.route, reportable(failure));
  }
}
