// `npm run openapi [-- FOLDER]` writes the document, and a docs page that needs no server.
import { mkdir, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { docsPage } from 'tenon-rest/open-api';
import { openApiDocument } from './openapi';

const folder = resolve(process.argv[2] ?? 'apps/examples/dist');
const files = {
  'openapi.json': `${JSON.stringify(openApiDocument, null, 2)}\n`,
  'index.html': docsPage({ spec: openApiDocument, offline: true }),
};

await mkdir(folder, { recursive: true });
for (const [name, content] of Object.entries(files)) {
  await writeFile(join(folder, name), content);
  console.log(`Wrote ${join(folder, name)}`);
}
