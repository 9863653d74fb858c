import fc from 'fast-check';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { commentText, literal } from './source-text';

test('any text stays text', () => {
  const pieces = fc.constantFrom(...'*/\\\'"@\n\r\u2028\u202e\ud800 a', '*/', '//');
  fc.assert(
    fc.property(fc.string({ unit: pieces }), (text) => {
      const code = `/** ${commentText(text)} */\n// ${commentText(text)}\n${literal(text)}`;
      const { statements } = ts.createSourceFile('a.ts', code, ts.ScriptTarget.Latest);
      expect(statements.map((node: any) => node.expression.text)).toEqual([text]);
      expect(commentText(text)).not.toContain('@');
    }),
    { seed: 1, numRuns: 500 },
  );
});
