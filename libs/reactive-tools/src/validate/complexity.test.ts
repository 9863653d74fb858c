import { expect, test } from 'vitest';
import { countBranches } from './complexity';

test.each([
  ['(c) => c.a?.b', 0],
  ['(c) => \'if (a) ? b\' + "||" /* && */ // ??', 0],
  ['(c) => /a?b|"/.test(c.a) && c.a / 2 > (c.b ? 1 : 2) / 3', 2],
  ['(c) => `why? ${c.a ?? 0}`', 1],
  ['(c) => Symbol.for(c.case, { case: 1 })', 0],
  ['(c) => { for (const a of c.b) if (a || c.c) switch (a) { case 1: case 2: } }', 5],
])('%s has %i branches', (source, count) => expect(countBranches(source)).toBe(count));
