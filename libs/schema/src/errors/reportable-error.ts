import type { SchemaFailure } from '../validation/parse';
import type { SchemaError } from '../validation/schema-error';
import type { StandardSchemaV1 } from '../validation/standard-schema';
import { FoundIssuesError } from './found-issues-error';
import { StandardSchemaError } from './standard-schema-error';
import { DEFAULT_ISSUE_LIMIT, issuePath, toWireError, type WireError } from './wire-issues';

type Issue = StandardSchemaV1.Issue;
type Formatted = { _errors: unknown[] } & Record<string, unknown>;

const messageOf = (issue: Issue): string => issue.message;

/** A `StandardSchemaError` with the members of `ZodError` that error handlers written for Zod 3 call. */
class ReportableError extends FoundIssuesError implements SchemaError {
  declare issues: Issue[];

  get errors(): Issue[] {
    return this.issues;
  }

  get isEmpty(): boolean {
    return this.issues.length === 0;
  }

  get formErrors(): SchemaError['formErrors'] {
    return this.flatten();
  }

  flatten<U = string>(
    mapper = messageOf as (issue: Issue) => U,
  ): { formErrors: U[]; fieldErrors: Record<string, U[]> } {
    const formErrors: U[] = [];
    const fields = new Map<string | number, U[]>();
    for (const issue of this.issues) {
      const [field] = issuePath(issue);
      if (field !== undefined && !fields.has(field)) fields.set(field, []);
      (field === undefined ? formErrors : fields.get(field)!).push(mapper(issue));
    }
    return { formErrors, fieldErrors: Object.fromEntries(fields) };
  }

  format(mapper: (issue: Issue) => unknown = messageOf): Formatted {
    // Keys come from the request, so the tree has no prototype for them to reach.
    const newNode = (): Formatted => Object.assign(Object.create(null), { _errors: [] });
    const root = newNode();
    for (const issue of this.issues) {
      const keys = issuePath(issue).filter((key) => key !== '_errors');
      const node = keys.reduce((parent, key) => (parent[key] ??= newNode()) as Formatted, root);
      node._errors.push(mapper(issue));
    }
    return root;
  }

  addIssue(issue: Issue): void {
    this.addIssues([issue]);
  }

  addIssues(issues: Issue[] = []): void {
    this.issues = [...this.issues, ...issues];
  }

  /** An error handler that sends the error as it is still echoes no input. */
  toJSON(): WireError {
    return toWireError(this, { remaining: DEFAULT_ISSUE_LIMIT });
  }
}

/** A validator's failure, in the form that servers hand to users. */
export const reportable = (failure: SchemaFailure): SchemaError =>
  failure instanceof StandardSchemaError
    ? new ReportableError(failure.issues)
    : (failure as SchemaError);
