import { runInThisContext } from 'node:vm';
import { expect, it } from 'vitest';
import { takesNamesOnly } from './names-only';

// From text, so that no compiler or formatter rewrites them first.
const handlerFrom = (source: string) => runInThisContext(`(${source})`);

it.each([
  '() => 1',
  'async ({ params, query }) => 1',
  'async({params:a,body:$b})=>1',
  '({ params: { id }, signal }) => 1',
  '(\n  {\n    body,\n  },\n) => 1',
])('knows that %j reads names only', (source) => {
  expect(takesNamesOnly(handlerFrom(source))).toBe(true);
});

it.each([
  '(args) => 1',
  'args => 1',
  '({ body, ...rest }) => 1',
  '(...all) => 1',
  '({ body }, context) => 1',
  '({ body }, { request }) => 1',
  '({ body = 1 }) => 1',
  '({ /* }) => */ ...rest }) => 1',
  '({ ["}) =>"]: a, ...rest }) => 1',
  'function ({ body }) { return arguments[0]; }',
  '({ async({ body }) { return arguments[0]; } }).async',
  '(({ body }) => 1).bind(null)',
  'new Proxy(({ body }) => 1, {})',
  'Object.assign((args) => 1, { toString: () => "() => 1" })',
])('does not vouch for %j', (source) => {
  expect(takesNamesOnly(handlerFrom(source))).toBe(false);
});
