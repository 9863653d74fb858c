import { ROUTES_PER_ROUTER } from './programs';

/** A line, counted from 1, that the compiler must refuse. */
export interface Mistake {
  line: number;
  what: string;
}

/** What to find in any framework's program, and what to put there. `#` is the router's number. */
type Edits = Record<string, [pattern: string, wrong: string]>;

const IN_CALLS: Edits = {
  'a wrong path parameter': ["id: '1'(?=.*search#: 'a')", 'id: 1'],
  'a wrong query': ["(search#): 'a'", '$1: 1'],
  'a wrong body': ["(title#): 'a'", '$1: 1'],
  'a field that the reply lacks': ['\\.title#;', '.missing;'],
};

const IN_HANDLERS: Edits = {
  'a field that the query lacks': ['\\.search#,', '.missing,'],
  'a field that the body lacks': ['\\.title#,', '.missing,'],
  'a wrong reply': ['(\\.search#, done): true', '$1: 1'],
};

/** Spoils calls and handlers of a program's first and last routers, each on a line of its own. */
export function withMistakes(
  source: string,
  routes: number,
): { text: string; mistakes: Mistake[] } {
  const lines = source.split('\n');
  const mistakes: Mistake[] = [];
  for (const router of new Set([0, routes / ROUTES_PER_ROUTER - 1])) {
    for (const [what, [pattern, wrong]] of Object.entries({ ...IN_CALLS, ...IN_HANDLERS })) {
      const right = new RegExp(pattern.replace('#', String(router)));
      // Hono's client takes its types from the handlers, so the two are spoilt on different routes.
      const index = lines[what in IN_CALLS ? 'findIndex' : 'findLastIndex'](
        (text, at) => right.test(text) && !mistakes.some(({ line }) => line === at + 1),
      );
      if (index < 0) throw new Error(`The program has no place for ${what}`);
      lines[index] = lines[index]!.replace(right, wrong);
      mistakes.push({ line: index + 1, what });
    }
  }
  return { text: lines.join('\n'), mistakes };
}
