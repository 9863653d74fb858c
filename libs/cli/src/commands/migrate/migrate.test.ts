import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject, type Files } from '../../../../toolkit/src/test/project';
import { runTenon } from '../../test/run-tenon';
import { report } from '../../test/json-report';
import { configOf, declare } from '../../../../reactive-tools/src/test/contracts';

// Running this twice would show in the price.
const TO_CENTS = '(old, from) => ({ ...old, price: old.price * 100, from })';

const projectOf = (files: Files, migration = TO_CENTS) =>
  createProject({
    'contracts/item.contract.ts': declare(
      'Item',
      `shape: { price: 'number' }, versioning: { version: '1.10', migration: ${migration} }`,
    ),
    ...files,
  });

const record = (version: unknown, data: unknown = { price: 2 }) => ({
  contract: 'Item',
  version,
  data,
});
const OLD = JSON.stringify(record('1.9'));
const NEW = record('1.10', { price: 200, from: '1.9' });

test('migrates the configured files once, and keeps all else in them', async () => {
  const list = [{ id: 1, ...record('1.9', { price: 2, note: 'é' }) }, record('1.10')];
  const project = projectOf({
    'tenon.config.ts': configOf("savedData: 'saved/*.json'"),
    'saved/list.json': JSON.stringify(list, null, '\t').replaceAll('\n', '\r\n'),
  });
  expect((await runTenon(['migrate'], project)).stdout).toBe(
    'saved/list.json: migrated 1 record, 1 up to date\n',
  );
  const text = project.read('saved/list.json');
  expect(JSON.parse(text)).toEqual([
    { id: 1, ...record('1.10', { price: 200, note: 'é', from: '1.9' }) },
    record('1.10'),
  ]);
  expect(text).toMatch(/^\[\r\n\t\{\r\n\t\t"id"/);
  expect(await runTenon(['migrate'], project)).toMatchObject({
    code: 0,
    stdout: 'saved/list.json: up to date\n',
  });
  expect(project.read('saved/list.json')).toBe(text);
});

test('bare data gains its version, so that the same call again changes nothing', async () => {
  const project = projectOf({ 'a.json': Buffer.from('\ufeff{"price":2}', 'utf16le') });
  symlinkSync('a.json', join(project.cwd, 'link.json'));
  const argv = ['migrate', 'a.json', 'link.json', '--contract', 'Item', '--from', '1.9'];
  for (const written of [true, false]) {
    expect(await report(argv, project)).toMatchObject({ code: 0, written });
    expect(JSON.parse(project.read('a.json'))).toEqual(NEW);
  }
});

test('--dry-run writes nothing', async () => {
  const project = projectOf({ 'a.json': OLD });
  expect((await runTenon(['migrate', 'a.json', '--dry-run'], project)).stdout).toContain(
    'would migrate 1 record',
  );
  expect(project.read('a.json')).toBe(OLD);
});

test.each([
  [record('1.9', {}), 1, 'a value that JSON cannot hold'],
  [record('1.9', null), 1, 'Cannot read properties of null'],
  [record('2'), 1, "version 2 is not older than Item's, 1.10"],
  [{ ...record('1'), contract: 'Iten' }, 1, 'did you mean Item?'],
  [record(1.9), 2, 'must be text'],
  [{ price: 2 }, 2, 'pass --contract and --from'],
  [
    OLD.replace('}', ',"id":12345678901234567890}'),
    2,
    'would change the number 12345678901234567890',
  ],
  [`// a note\n${OLD}`, 2, 'remove its comments'],
  ['{"contract":', 2, 'not valid JSON'],
])('changes no file when one holds %j', async (content, code, cause) => {
  const bad = typeof content === 'string' ? content : JSON.stringify(content);
  const project = projectOf({ 'good.json': OLD, 'bad.json': bad });
  const result = await runTenon(['migrate', 'good.json', 'bad.json'], project);
  expect([result.code, result.stdout + result.stderr]).toEqual([
    code,
    expect.stringContaining(cause),
  ]);
  expect(['good.json', 'bad.json'].map(project.read)).toEqual([OLD, bad]);
});

test.each([
  ["async () => ({ price: 'free' })", 'price: Expected a number'],
  ['() => {}', 'Expected an object'],
  ['undefined', 'Item has no versioning.migration for version 1.9'],
])('refuses the migration %s', async (migration, cause) => {
  const project = projectOf({ 'a.json': OLD }, migration);
  expect(await runTenon(['migrate', 'a.json'], project)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining(cause),
  });
  expect(project.read('a.json')).toBe(OLD);
});

test('puts files back when a later one has changed meanwhile', async () => {
  const project = projectOf(
    { 'a.json': OLD, 'b.json': OLD },
    "(old) => (require('node:fs').writeFileSync(`${__dirname}/../b.json`, 'newer'), old)",
  );
  expect(await runTenon(['migrate', 'a.json', 'b.json'], project)).toMatchObject({
    code: 2,
    stderr: 'tenon: b.json: it changed while migrating; no file was migrated\n',
  });
  expect(['a.json', 'b.json'].map(project.read)).toEqual([OLD, 'newer']);
});
