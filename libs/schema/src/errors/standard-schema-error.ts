import type { StandardSchemaV1 } from '../validation/standard-schema';
import { toJson } from '../to-json';
import { brand } from './brand';

/** The issues that a Standard Schema found. Zod 3 schemas fail with their own `ZodError`. */
export class StandardSchemaError extends Error {
  declare readonly issues: readonly StandardSchemaV1.Issue[];

  constructor(issues: readonly StandardSchemaV1.Issue[]) {
    super(toJson(issues, 2));
    this.name = 'ValidationError';
    this.issues = issues;
  }

  override toString(): string {
    return this.message;
  }
}
brand(StandardSchemaError, 'ValidationError');
