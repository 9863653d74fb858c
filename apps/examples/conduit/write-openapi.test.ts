import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openApiDocument } from './openapi';
import { runScript, temporaryFolder } from './test/processes';

test('writes the document, and a page that holds it', async () => {
  const folder = join(temporaryFolder(), 'new');
  const result = await runScript('conduit/write-openapi.ts', {}, [folder]).exited;
  expect(result).toMatchObject({ code: 0, stderr: '' });
  const read = (name: string) => readFileSync(join(folder, name), 'utf8');
  expect(JSON.parse(read('openapi.json'))).toEqual(openApiDocument);
  expect(read('index.html').includes('"operationId":"GetArticlesFeed"')).toBe(true);
});
