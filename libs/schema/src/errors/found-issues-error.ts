import type { StandardSchemaV1 } from '../validation/standard-schema';
import { toJson } from '../to-json';
import { StandardSchemaError } from './standard-schema-error';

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
      return toJson(this.issues, 2);
    } catch {
      // The input can hold a cycle.
      return this.issues.map((issue) => issue.message).join('\n');
    }
  }

  override set message(value: string) {
    Object.defineProperty(this, 'message', { value, writable: true });
  }
}
