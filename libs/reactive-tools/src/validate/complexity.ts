import { isWithin, type ContractModel, type DerivedNode } from '@tenon/reactive';

const NOT_CODE = new RegExp(
  [
    /\/\/.*|\/\*[^]*?\*\//,
    /'(?:\\[^]|[^'\\])*'|"(?:\\[^]|[^"\\])*"/,
    /`(?:\\[^]|[^`\\])*`/,
    // A slash starts a regular expression only where a value may start.
    /(?<=(?:[(,=:[!&|?{;>]|\breturn)\s*)\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[\n])+\//,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

const BRANCH =
  /(?<![.\w$])(?:(?:if|for|while|catch)\s*[({]|case\b(?!\s*:))|&&|\|\||\?\?|\?(?!\.\D)/g;

/** How many ways a function's own source can branch. */
export function countBranches(source: string): number {
  const code = source.replace(NOT_CODE, (text) =>
    text[0] === '`' ? (text.match(/\$\{[^}]*\}/g) ?? []).join('') : ' ',
  );
  return code.match(BRANCH)?.length ?? 0;
}

/** 1, plus its branches, plus the fields that it says it reads, through other derived fields too. */
export function complexityOf(node: DerivedNode, { derived }: ContractModel): number {
  const paths = new Set(node.dependencies);
  for (const path of paths) {
    for (const other of derived.filter((candidate) => isWithin(candidate.path, path))) {
      other.dependencies?.forEach((dependency) => paths.add(dependency));
    }
  }
  return 1 + countBranches(String(node.compute)) + paths.size;
}
