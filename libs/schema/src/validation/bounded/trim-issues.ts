import { weightOf, type RawIssue } from './budget';

/** The issues inside those of unions count too, so there is room for several times the budget. */
const ROOM_PER_ISSUE = 10;
const INDENTS_PER_ISSUE = 20;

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

  function trim(list: readonly Issue[], nesting: number): Issue[] {
    const kept: Issue[] = [];
    for (const issue of list) {
      if (room <= 0) break;
      // Printed, an issue has a line for each step of its path, indented by the unions around it.
      room -=
        weightOf(issue) + Math.floor((nesting * (issue.path?.length ?? 0)) / INDENTS_PER_ISSUE);
      for (const error of issue.unionErrors ?? []) error.issues = trim(error.issues, nesting + 1);
      const { code, errors } = issue;
      const hasOptions = code === 'invalid_union' && Array.isArray(errors);
      kept.push(
        hasOptions
          ? { ...issue, errors: errors.map((option) => trim(option, nesting + 1)) }
          : issue,
      );
    }
    return kept;
  }

  return trim(issues, 0) as TIssue[];
}
