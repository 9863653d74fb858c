import type { Change } from './change';

/** A rule is a code, a route, or a code and then a route and perhaps a field. */
function isCoveredBy({ code, route, field }: Change, rule: string): boolean {
  const asInContract = route.replace(/\{(\w+)\}/g, ':$1');
  return [route, asInContract].some((name) =>
    [code, name, `${code} ${name}`, `${code} ${name} ${field}`].includes(rule),
  );
}

/** The changes that no rule covers, and the rules that cover no change. */
export function applyIgnoreRules(
  all: Change[],
  rules: string[],
): { changes: Change[]; unusedRules: string[] } {
  return {
    changes: all.filter((change) => !rules.some((rule) => isCoveredBy(change, rule))),
    unusedRules: rules.filter((rule) => !all.some((change) => isCoveredBy(change, rule))),
  };
}
