import type { StandardSchemaV1 } from '../schema/standard-schema';
import { bigintAsText } from '../wire/text';
import { brand } from './brand';

function describe(issues: readonly StandardSchemaV1.Issue[]): string {
  try {
    return JSON.stringify(issues, bigintAsText, 2);
  } catch {
    // Issues can hold the input, and the input can hold a cycle.
    return issues.map((issue) => issue.message).join('\n');
  }
}

/** The issues that a Standard Schema found. Zod 3 schemas fail with their own `ZodError`. */
export class StandardSchemaError extends Error {
  override name = 'ValidationError';

  constructor(readonly issues: readonly StandardSchemaV1.Issue[]) {
    super();
  }

  // Written when read: Valibot repeats the whole input in every issue, which is too much to print
  // for each refused request.
  override get message(): string {
    return describe(this.issues);
  }

  override set message(value: string) {
    Object.defineProperty(this, 'message', { value, writable: true });
  }

  override toString(): string {
    return this.message;
  }
}
brand(StandardSchemaError, 'StandardSchemaError');
