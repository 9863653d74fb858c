import { runInNewContext } from 'node:vm';
import { docsPage } from 'tenon-rest/open-api';
import { afterEach, expect, it, vi } from 'vitest';
import { escapeScript } from './escape';

const hostile = `"'></title></script><!--<script>alert(1)</script>`;
const optionsOf = (page: string) =>
  JSON.parse(/type="application\/json">(.*?)<\/script>/.exec(page)![1]!);
const addressesOf = (page: string) =>
  [...page.matchAll(/^<(?:script src|link rel="stylesheet" href)="(.*?)"/gm)].map(
    (match) => match[1],
  );

afterEach(() => vi.unstubAllGlobals());

it('loads a pinned major version of either viewer', () => {
  const swagger = docsPage({ specUrl: '/openapi.json', config: { deepLinking: false } });
  expect(addressesOf(swagger)).toEqual([
    'https://cdn.jsdelivr.net/npm/swagger-ui-dist@5/swagger-ui.css',
    'https://cdn.jsdelivr.net/npm/swagger-ui-dist@5/swagger-ui-bundle.js',
  ]);
  expect(optionsOf(swagger)).toMatchObject({ url: '/openapi.json', deepLinking: false });
  expect(addressesOf(docsPage({ specUrl: '/a', ui: 'scalar' }))).toEqual([
    'https://cdn.jsdelivr.net/npm/@scalar/api-reference@1/dist/browser/standalone.js',
  ]);
});

it('loads the viewer from assetsUrl, with a nonce', () => {
  const page = docsPage({ specUrl: '/a', assetsUrl: '/assets/', nonce: 'n' });
  expect(addressesOf(page)).toEqual(['/assets/swagger-ui.css', '/assets/swagger-ui-bundle.js']);
  expect(page.match(/nonce="n"/g)).toHaveLength(3);
});

it.each(['swagger', 'scalar'] as const)("keeps users' text as text in %s", (ui) => {
  const pageWith = (text: string) =>
    docsPage({
      ui,
      spec: { openapi: '3.1.0', info: { title: text, version: '1' }, paths: {} },
      assetsUrl: text,
      nonce: text,
      config: { text },
    });
  expect(pageWith(hostile).match(/[<]/g)).toEqual(pageWith('plain').match(/[<]/g));
  expect(optionsOf(pageWith(hostile))[ui === 'scalar' ? 'content' : 'spec'].info.title).toBe(
    hostile,
  );
  expect(optionsOf(docsPage({ ui, specUrl: hostile })).url).toBe(hostile);
});

it('holds the installed viewer when offline', () => {
  const page = docsPage({ specUrl: '/a', offline: true });
  expect(addressesOf(page)).toEqual([]);
  expect(page.length).toBeGreaterThan(1_000_000);
  expect(page.match(/<\/script|<!--/gi)).toHaveLength(3);
});

it('inlines a script without changing its meaning', () => {
  const code = `JSON.stringify(['</SCRIPT><!--', /(?<!--)a/u.test('-a'), /[<!--]/u.test('#'), /<!--/.test('<!--')])`;
  expect(escapeScript(code)).not.toMatch(/<\/script|<!--/i);
  expect(runInNewContext(escapeScript(code))).toBe(runInNewContext(code));
});

it('says what is missing for an offline page', () => {
  expect(() => docsPage({ specUrl: '/a', ui: 'scalar', offline: true })).toThrow(
    'npm install @scalar/api-reference',
  );
  vi.stubGlobal('process', undefined);
  const [online, offline] = [false, true].map((isOffline) => {
    try {
      return docsPage({ specUrl: '/a', offline: isOffline });
    } catch (error) {
      return error;
    }
  });
  vi.unstubAllGlobals();
  expect(online).toContain('<!doctype html>');
  expect(String(offline)).toContain('set assetsUrl');
});

it.each<any>([
  {},
  { specUrl: '/a', spec: {} },
  { specUrl: '/a', ui: 'redoc' },
  { specUrl: '/a', offline: true, assetsUrl: '/b' },
])('refuses %j', (options) => expect(() => docsPage(options)).toThrow(/^docsPage: /));
