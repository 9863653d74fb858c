// Compiles the TypeScript samples of the README and the docs, or of the pages given as arguments.
// Each block is a module. One that opens with `// name.ts` can be imported by the rest of its page.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';

interface Sample {
  page: string;
  /** The line of the page on which the code starts. */
  line: number;
  file: string;
  code: string;
}

function samplesOf(page: string, folder: string): Sample[] {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(/^ *```(ts|tsx)\n(.*?)^ *```$/gms)].map(
    ({ 1: language, 2: code = '', index }) => {
      const line = text.slice(0, index).split('\n').length + 1;
      const name = /^ *\/\/ (\S+\.tsx?)\n/.exec(code)?.[1] ?? `line-${line}.${language}`;
      return { page, line, code, file: resolve(folder, page, name) };
    },
  );
}

function compile(samples: Sample[]): string[] {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve('.'));
  const byFile = new Map(samples.map((sample) => [sample.file, sample]));
  const program = ts.createProgram([...byFile.keys()], {
    ...options,
    moduleDetection: ts.ModuleDetectionKind.Force,
  });
  return samples.flatMap(({ page, line, file }) => {
    if (byFile.get(file)!.line !== line)
      return `${page}:${line}: another sample has the same file name`;
    const source = program.getSourceFile(file)!;
    return [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
    ].map(
      ({ start = 0, messageText }) =>
        `${page}:${line + source.getLineAndCharacterOfPosition(start).line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    );
  });
}

function brokenLinks(page: string): string[] {
  const prose = readFileSync(page, 'utf8').replace(/```.*?```|`[^`\n]*`/gs, '');
  return [...prose.matchAll(/\]\((?!\w+:)([^)#]+)/g)]
    .map(([, target]) => target!)
    .filter(
      (target) =>
        ![ts.sys.fileExists, ts.sys.directoryExists].some((exists) =>
          exists(join(dirname(page), target)),
        ),
    )
    .map((target) => `${page}: the link to ${target} is broken`);
}

const allPages = (): string[] =>
  ['.', 'docs']
    .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
    .filter((path) => path.endsWith('.md'));

const pages = process.argv.length > 2 ? process.argv.slice(2) : allPages();
mkdirSync('.cache', { recursive: true });
const folder = mkdtempSync('.cache/docs-');
try {
  const samples = pages.flatMap((page) => samplesOf(page, folder));
  for (const { file, code } of samples) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, code);
  }
  const faults = [...compile(samples), ...pages.flatMap(brokenLinks)];
  console.log(faults.join('\n') || `${samples.length} samples on ${pages.length} pages compile`);
  process.exitCode = faults.length ? 1 : 0;
} finally {
  rmSync(folder, { recursive: true });
}
