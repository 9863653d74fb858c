import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withLineFeeds } from '@tenon/toolkit';
import type { Command } from '../../libs/cli/src/command';
import { compareCommands, listCommands } from './command-listing';
import { compareEntry } from './compare-entry';
import type { Difference } from './difference';
import { listEntries } from './list-entries';

/** What makes up a package's API, and the folder that holds its listings. */
export interface Api {
  folder: string;
  tsconfig: string;
  /** Each entry's source file, by the name under which it is imported. */
  sources: Record<string, string>;
  commands: Record<string, Command>;
}

export interface Outcome {
  passed: boolean;
  report: string;
}

interface Listing {
  title: string;
  text: string;
  compare(before: string, after: string): Difference[];
}

const fileOf = (specifier: string): string =>
  `${specifier.split('/').slice(1).join('-') || 'index'}.txt`;

const read = (path: string): string =>
  existsSync(path) ? withLineFeeds(readFileSync(path, 'utf8')) : '';

function differencesFrom(folder: string, listings: Map<string, Listing>): Difference[] {
  const gone = (existsSync(folder) ? readdirSync(folder) : [])
    .filter((file) => file.endsWith('.txt') && !listings.has(file))
    .map((file) => ({ breaks: true, summary: `${file}: its entry was removed`, lines: [] }));
  const changed = [...listings].flatMap(([file, { title, text, compare }]) => {
    const before = read(join(folder, file));
    if (before === text) return [];
    const found = compare(before, text);
    if (!found.length) found.push({ breaks: false, summary: `${file} is out of date`, lines: [] });
    return found.map((difference) => ({
      ...difference,
      summary: `${title}: ${difference.summary}`,
    }));
  });
  return [...gone, ...changed];
}

const section = (heading: string, items: string[]): string[] =>
  items.length ? [[heading, ...items.map((item) => `  ${item}`)].join('\n')] : [];

/** Compares the API with its listings. With `write`, it then brings them up to date. */
export async function checkApi(api: Api, { write }: { write: boolean }): Promise<Outcome> {
  const { texts, undocumented } = await listEntries(api.tsconfig, api.sources);
  const listings = new Map<string, Listing>([
    ['command.txt', { title: 'tenon', text: listCommands(api.commands), compare: compareCommands }],
  ]);
  for (const [title, text] of texts) {
    if (listings.has(fileOf(title))) throw new Error(`${title}: ${fileOf(title)} is taken`);
    listings.set(fileOf(title), { title, text, compare: compareEntry });
  }
  const differences = differencesFrom(api.folder, listings);

  if (write) {
    mkdirSync(api.folder, { recursive: true });
    for (const file of readdirSync(api.folder)) {
      if (file.endsWith('.txt') && !listings.has(file)) rmSync(join(api.folder, file));
    }
    for (const [file, { text }] of listings) writeFileSync(join(api.folder, file), text);
  }

  const described = (breaks: boolean): string[] =>
    differences
      .filter((difference) => difference.breaks === breaks)
      .flatMap(({ summary, lines }) => [summary, ...lines.map((line) => `  ${line}`)]);
  const [breaking, adding] = write
    ? ['Recorded, and may break programs:', 'Recorded:']
    : [
        'These may break programs. Undo them, or if none can break, run `npm run api` and say why in the commit:',
        'These break nothing. If they are meant to be public, run `npm run api`:',
      ];
  const report = [
    ...section(breaking, described(true)),
    ...section(adding, described(false)),
    ...section('These exports need a TSDoc line:', undocumented),
  ].join('\n\n');
  return { passed: !undocumented.length && (write || !differences.length), report };
}
