import type { RequestPart } from '@tenon/core';
import { expectationOf, type Expectation, type Shape } from '@tenon/schema';
import type { ResolvedLimits } from '../limits';

/** What is known of a query or form before any request. */
export interface FieldPlan {
  part: RequestPart;
  limits: ResolvedLimits;
  expected: Expectation | undefined;
  /** Whether a comma may stand between the items of an array. */
  commas: boolean;
  /** The schema's own keys that have brackets in them, longest first. */
  bracketedNames: string[];
}

export function planFields(
  shape: Shape | undefined,
  settings: Pick<FieldPlan, 'part' | 'limits' | 'commas'>,
): FieldPlan {
  // A record is still a record under a `preprocess`.
  const expected = shape && expectationOf(shape, { ignoreCoerces: true });
  const bracketedNames = [...(expected?.object?.declared.keys() ?? [])]
    .map(String)
    .filter((name) => name.includes('['))
    .sort((a, b) => b.length - a.length);
  return { ...settings, expected, bracketedNames };
}
