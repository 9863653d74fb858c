import type { Level } from '../change';
import { compareBodies } from './compare-bodies';
import { compareParameters } from './compare-parameters';
import type { Operation, Response } from './operation';
import type { RouteComparison } from './route-comparison';

type Responses = Map<string, Response>;

const isSuccess = (status: string): boolean => /^[23]/.test(status);

/** The key that describes a status. Beside a declared success, `default` stands for errors. */
function keyFor(responses: Responses, status: string): string | undefined {
  const defaultServes = !isSuccess(status) || ![...responses.keys()].some(isSuccess);
  return [status, `${status[0]}XX`, defaultServes ? 'default' : ''].find((key) =>
    responses.has(key),
  );
}

export function compareResponses(
  { responses: before }: Operation,
  { responses: after }: Operation,
  comparisonUpTo: (ceiling: Level) => RouteComparison,
): void {
  const { flow, report } = comparisonUpTo('breaking');
  for (const status of new Set([...before.keys(), ...after.keys()])) {
    const [oldKey, newKey] = [keyFor(before, status), keyFor(after, status)];
    const part = `response ${status}`;
    if (!oldKey) {
      const level = isSuccess(status) && flow === 'response' ? 'warning' : 'safe';
      report('status-added', level, 'is new', { in: part });
    } else if (!newKey) {
      // A range that gives way to some of its own statuses only promises more.
      const isNarrowed = [...after.keys()].some((other) => keyFor(before, other) === status);
      report(
        'status-removed',
        isSuccess(status) && !isNarrowed ? 'breaking' : 'safe',
        'was removed',
        { in: part },
      );
    } else {
      // A status that falls to a range which was there before has most likely just gone.
      const comparison = comparisonUpTo(
        newKey !== status && before.has(newKey) ? 'warning' : 'breaking',
      );
      const [old, current] = [before.get(oldKey)!, after.get(newKey)!];
      compareBodies(old.content, current.content, part, true, comparison);
      compareParameters(old.headers, current.headers, comparison, part);
    }
  }
}
