import { issuePath, readShape, validateAsync, type RuntimeSchema } from '@tenon/schema';
import { ValueMaker, type ValueOptions } from './value-maker';

const MAX_TRIES = 100;

interface Issue {
  path: (string | number)[];
  message: string;
}

/** No value was found for a schema. The message says where, and what the validator said. */
export class Unsatisfiable extends Error {}

/** What a schema finds wrong with a value. A check that throws has refused it. */
export async function issuesOf(schema: RuntimeSchema, value: unknown): Promise<Issue[]> {
  try {
    const { error } = await validateAsync(schema, value);
    return Array.from(error?.issues ?? [], (issue) => ({
      path: issuePath(issue),
      message: issue.message,
    }));
  } catch (error) {
    return [{ path: [], message: `a check threw ${String(error)}` }];
  }
}

export const describeIssue = ({ path, message }: Issue): string =>
  path.length ? `${path.join('.')}: ${message}` : message;

/** A value that the schema takes as input, found by making one and mending what it refuses. */
export async function satisfy(schema: RuntimeSchema, options: ValueOptions): Promise<unknown> {
  const maker = new ValueMaker(readShape(schema, 'input')!, options);
  const complaints = new Map<string, number>();
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const value = maker.make();
    const issues = await issuesOf(schema, value);
    if (!issues.length) return value;
    maker.refuse(issues.map(({ path }) => path));
    for (const text of issues.map(describeIssue))
      complaints.set(text, (complaints.get(text) ?? 0) + 1);
  }
  const [commonest] = [...complaints].reduce((a, b) => (b[1] > a[1] ? b : a));
  throw new Unsatisfiable(
    `no value passed its schema in ${MAX_TRIES} tries (${commonest}), and it has no example that does`,
  );
}
