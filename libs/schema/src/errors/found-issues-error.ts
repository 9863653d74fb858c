import type { StandardSchemaV1 } from '../validation/standard-schema';
import { StandardSchemaError } from './standard-schema-error';

const MAX_MESSAGE_LENGTH = 1_000_000;
/** About what a value's line takes, other than its key and its text. */
const LINE_LENGTH = 20;

function toShortJson(issues: unknown): string {
  let room = MAX_MESSAGE_LENGTH;
  const replace = (key: string, item: unknown): unknown => {
    room -= LINE_LENGTH + key.length + (typeof item === 'string' ? item.length : 0);
    if (room < 0) throw new RangeError('The issues are too long to print');
    return typeof item === 'bigint' ? `${item}` : item;
  };
  // The indents of nested issues were not counted.
  const json = JSON.stringify(issues, replace, 2);
  if (json.length > 2 * MAX_MESSAGE_LENGTH)
    throw new RangeError('The issues are too deep to print');
  return json;
}

/**
 * A `StandardSchemaError` whose message is written only when it is read. Valibot repeats the whole
 * input in every issue, which is too much for a server to print for each request that it refuses.
 */
export class FoundIssuesError extends StandardSchemaError {
  declare issues: readonly StandardSchemaV1.Issue[];

  constructor(issues: readonly StandardSchemaV1.Issue[]) {
    super([]);
    this.issues = issues;
    Reflect.deleteProperty(this, 'message');
  }

  override get message(): string {
    try {
      return toShortJson(this.issues);
    } catch {
      // The input can hold a cycle, or be too large to print.
      return this.issues.map((issue) => issue.message.slice(0, 500)).join('\n');
    }
  }

  override set message(value: string) {
    Object.defineProperty(this, 'message', { value, writable: true });
  }
}
