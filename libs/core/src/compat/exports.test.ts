import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import * as tenon from 'tenon-rest';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';

const require = createRequire(import.meta.url);

/** Each type that a module exports, with the fewest and the most type arguments that it takes. */
function exportedTypes(file: string) {
  const program = ts.createProgram([file], {
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    noLib: true,
    paths: { '@tenon/schema': [join(import.meta.dirname, '../../../schema/src/internal.ts')] },
    types: [],
  });
  const checker = program.getTypeChecker();
  const types = new Map<string, { fewest: number; most: number }>();
  for (const exported of checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(file)!)!,
  )) {
    const symbol =
      exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (!(symbol.flags & ts.SymbolFlags.Type)) continue;
    const parameters = ts.getEffectiveTypeParameterDeclarations(symbol.declarations![0] as any);
    types.set(exported.name, {
      fewest: parameters.filter((each) => !each.default).length,
      most: parameters.length,
    });
  }
  return types;
}

describe.each(['@ts-rest/core', 'ts-rest-core-3.52'])('%s', (release) => {
  it('exports no value that Tenon lacks', () => {
    const names = Object.keys(require(release));
    expect(names.length).toBeGreaterThan(40);
    expect(names.filter((name) => !(name in tenon))).toEqual([]);
  });

  it('exports no type that Tenon lacks, or that takes other numbers of arguments', () => {
    const ours = exportedTypes(join(import.meta.dirname, '../index.ts'));
    const theirs = [...exportedTypes(join(dirname(require.resolve(release)), 'src/index.d.ts'))];
    expect(theirs.length).toBeGreaterThan(60);
    const unmatched = theirs.filter(([name, { fewest, most }]) => {
      const own = ours.get(name);
      return !own || own.fewest > fewest || own.most < most;
    });
    expect(unmatched).toEqual([]);
  });
});
