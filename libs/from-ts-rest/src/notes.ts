import { counterpartOf, isVueOrSolid } from './specifiers';

/** Something that needs a person. */
export interface Note {
  file: string;
  line: number;
  code: string;
  message: string;
}

type Advice = [code: string, message: string];

/** Code that compiles as before but may behave otherwise, or is no longer needed. */
const SIGNS: [RegExp, ...Advice][] = [
  [
    /\bcontentType\s*:\s*['"`]multipart\/form-data/g,
    'multipart',
    'Tenon sends multipart text as it is, where ts-rest adds JSON quotes. Set jsonForm: true while the other side is still ts-rest, and drop any JSON.parse of these fields.',
  ],
  [
    /\bparams\s*:\s*\{[^{}]{0,500}?\bencodeURI(Component)?\(/g,
    'encoded-path-value',
    'Tenon encodes path values itself, so this one would be encoded twice.',
  ],
  [
    /\bdecodeURI(Component)?\(\s*(\w+\.)?params\b/g,
    'decoded-path-value',
    'Tenon decodes path values itself, so this one would be decoded twice.',
  ],
  [
    /\bschemaTransformer\s*[:,(}]/g,
    'schema-transformer',
    'Tenon reads Zod, Valibot and ArkType itself, so this transformer can probably go.',
  ],
];

function adviceFor(specifier: string, file: string, line: string): Advice {
  if (isVueOrSolid(specifier)) {
    return [
      'no-counterpart',
      `${specifier} has no counterpart. Use tenon-rest/query with TanStack Query's own hooks, then remove it and @ts-rest/core.`,
    ];
  }
  const entry = counterpartOf(specifier.split('/', 2).join('/'));
  if (entry && !counterpartOf(specifier)) {
    return [
      'deep-import',
      `${specifier} is inside a package. Import the same names from ${entry}.`,
    ];
  }
  if (/(pnpm-workspace|\.yarnrc)\.ya?ml$/.test(file)) {
    return [
      'catalog',
      `Remove ${specifier} here. Each package.json now names its own range of tenon-rest, which you may move to a catalog.`,
    ];
  }
  if (/\.patch\b/.test(line) || file.endsWith('.patch')) {
    return [
      'patch',
      `A patch of ${specifier} does not apply to Tenon. Check whether you still need its fix.`,
    ];
  }
  return [
    'mention',
    `${specifier} is still named here.${entry ? ` Its counterpart is ${counterpartOf(specifier)}.` : ''}`,
  ];
}

/** What is left to do in a file, given its text once rewritten. */
export function notesFor(file: string, text: string, isCode: boolean): Note[] {
  const notes = new Map<string, Note>();
  const add = (line: number, [code, message]: Advice): void =>
    void notes.set(`${file.endsWith('.patch') ? 1 : line} ${message}`, {
      file,
      line,
      code,
      message,
    });

  for (const [index, line] of text.includes('@ts-rest') ? text.split('\n').entries() : []) {
    for (const [specifier] of line.matchAll(/@ts-rest(\/[\w-]+)*/g))
      add(index + 1, adviceFor(specifier, file, line));
  }
  for (const [sign, ...advice] of isCode ? SIGNS : []) {
    for (const { index } of text.matchAll(sign))
      add(text.slice(0, index).split('\n').length, advice);
  }
  return [...notes.values()].sort((a, b) => a.line - b.line);
}
