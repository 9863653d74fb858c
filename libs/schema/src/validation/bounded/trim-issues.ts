import { weightOf, type RawIssue } from './budget';

/** The issues inside those of unions count too, so there is room for several times the budget. */
const ROOM_PER_ISSUE = 10;

interface Issue extends RawIssue {
  code?: unknown;
  /** The issues of each option of a union, in Zod 4 and in Zod 3. */
  errors?: unknown;
  unionErrors?: { issues: Issue[] }[];
}

/**
 * The first issues, as many as can be printed or walked at no great cost. The options of a recursive
 * union may share their issues, which makes a small graph but a vast tree.
 */
export function trimIssues<TIssue extends object>(
  issues: readonly TIssue[],
  maxIssues: number,
): TIssue[] {
  let room = ROOM_PER_ISSUE * maxIssues;

  function trim(list: readonly Issue[]): Issue[] {
    const kept: Issue[] = [];
    for (const issue of list) {
      if (room <= 0) break;
      room -= weightOf(issue);
      for (const error of issue.unionErrors ?? []) error.issues = trim(error.issues);
      const { code, errors } = issue;
      const hasOptions = code === 'invalid_union' && Array.isArray(errors);
      kept.push(hasOptions ? { ...issue, errors: errors.map(trim) } : issue);
    }
    return kept;
  }

  return trim(issues) as TIssue[];
}
