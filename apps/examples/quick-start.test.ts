import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { occupyPort, runScript } from './conduit/test/processes';

test('the quick start serves a post, fetches it and exits', async () => {
  const { port, release } = await occupyPort();
  await release();
  const result = await runScript('quick-start.ts', { PORT: String(port) }).exited;
  expect(result).toMatchObject({ code: 0, stderr: '' });
  expect(result.stdout).toMatch(/^Hello, Tenon$/m);
});

test("it is the README's first sample", () => {
  const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
  expect(/```ts\n(.*?)```/s.exec(read('../../README.md'))?.[1]).toBe(read('quick-start.ts'));
});
