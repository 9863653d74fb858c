/* eslint-disable @typescript-eslint/no-explicit-any -- loose enough to pass for Zod's own types */

/**
 * A failed validation as servers report it: Zod 3's `ZodError`, or a `StandardSchemaError` that has
 * the same members.
 */
export interface SchemaError extends Error {
  issues: any[];
  readonly errors: any[];
  readonly isEmpty: boolean;
  readonly formErrors: { formErrors: string[]; fieldErrors: Record<string, string[] | undefined> };
  flatten<U = string>(
    mapper?: (issue: any) => U,
  ): { formErrors: U[]; fieldErrors: Record<string | number | symbol, U[] | undefined> };
  format(mapper?: (issue: any) => unknown): any;
  addIssue(issue: any): void;
  addIssues(issues?: any[]): void;
}
