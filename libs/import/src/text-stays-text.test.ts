import { listRoutes } from '@tenon/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hostileDocuments } from './test/hostile';
import { imported, ts } from './test/imported';

function identifiersIn(source: string): string[] {
  const found: string[] = [];
  const visit = (node) =>
    void (ts.isIdentifier(node) ? found.push(node.text) : ts.forEachChild(node, visit));
  visit(ts.createSourceFile('contract.ts', source, ts.ScriptTarget.Latest));
  return found;
}

it('keeps the text of a document as text', { timeout: 120_000 }, () => {
  const property = fc.property(hostileDocuments, ({ document, summary, description }) => {
    const { source, contract, regenerate } = imported(document);
    expect(identifiersIn(source)).not.toContain('globalThis');
    expect(globalThis).not.toHaveProperty('escaped');
    expect(source.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/u);

    const routes = listRoutes(contract).map(({ route }) => route);
    expect(routes.map((route) => route.summary)).toEqual([summary.trim() || undefined]);
    const { paths, components } = regenerate();
    expect(Object.keys(paths)).toEqual(Object.keys(document.paths));
    if (description.trim())
      expect(JSON.stringify(components.schemas)).toContain(JSON.stringify(description.trim()));
  });
  fc.assert(property, { seed: 7, numRuns: 150 });
});
