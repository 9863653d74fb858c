import { issueKeys } from '../validation/issue-keys';
import type { SchemaFailure } from '../validation/parse';
import type { StandardSchemaV1 } from '../validation/standard-schema';

/** A failed validation as it goes on the wire. */
export interface WireError {
  name: string;
  issues: unknown[];
}

/** How many issues one reply reports, unless `limits.issues` says otherwise. */
export const DEFAULT_ISSUE_LIMIT = 100;

type Issue = StandardSchemaV1.Issue;

/** How many more issues one reply may report. */
type Allowance = { remaining: number };

const MAX_TEXT = 500;
const MAX_ITEMS = 100;
const MAX_DEPTH = 8;

/** Where Zod, Valibot and ArkType keep the input, or their own machinery, on an issue. */
const PRIVATE_KEYS = new Set(
  'input data value received actual problem ctx nodeConfig relativePath prefixPath'.split(' '),
);

const cut = (text: string): string =>
  text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT - 1)}…` : text;

/** Valibot's own messages quote the text, which would hand an HttpOnly cookie to a page's scripts. */
export function issueMessage(issue: Issue): string {
  const { input, received } = issue as { input?: unknown; received?: unknown };
  const quotes = typeof input === 'string' && received === `"${input}"`;
  return cut(quotes ? issue.message.replace(received, 'a string') : issue.message);
}

/** An issue's path as the wire carries it. */
export const issuePath = (issue: Issue): (string | number)[] =>
  issueKeys(issue).map((key) => (typeof key === 'number' ? key : cut(String(key))));

/** The message of a Zod 3 error is not read, since it prints all the issues inside. */
const isIssue = (value: object): value is Issue =>
  !(value instanceof Error) && typeof (value as Issue).message === 'string';

/** A copy that JSON can carry, of bounded size, with nothing of the input in it. */
function copy(value: unknown, allowance: Allowance, depth: number, isData = false): unknown {
  if (typeof value === 'string' || typeof value === 'bigint') return cut(`${value}`);
  if (typeof value === 'function' || typeof value === 'symbol' || depth > MAX_DEPTH)
    return undefined;
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  if (value instanceof RegExp) return `${value}`;
  if (Array.isArray(value)) {
    const items = Array.from(value).slice(0, depth ? MAX_ITEMS : allowance.remaining);
    return items
      .map((item) => copy(item, allowance, depth + 1, isData))
      .filter((item) => item !== undefined);
  }
  let source = value as Record<string, unknown>;
  if (!isData && isIssue(value)) {
    // Those inside a union's issue count too, or nested unions could multiply a reply's size.
    if (allowance.remaining-- <= 0) return undefined;
    source = { ...source, message: issueMessage(value) };
  }
  // `received` names a type in Zod's `invalid_type`, and where Valibot found no value at all.
  const namesType =
    source.code === 'invalid_type' || (source.received === 'undefined' && 'kind' in source);
  const isShown = (key: string): boolean =>
    isData || !PRIVATE_KEYS.has(key) || (key === 'received' && namesType);
  return Object.fromEntries(
    Object.keys(source)
      .filter(isShown)
      .map((key) => [key, copy(source[key], allowance, depth + 1, isData || key === 'params')])
      .filter(([, item]) => item !== undefined),
  );
}

export function toWireError(error: SchemaFailure, allowance: Allowance): WireError {
  const { name } = error;
  const issues = allowance.remaining > 0 ? (copy(error.issues, allowance, 0) as unknown[]) : [];
  // Each in the order of ts-rest's body, which tests and snapshots compare as text.
  return name === 'ZodError' ? { issues, name } : { name, issues };
}
