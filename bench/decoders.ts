// Times the request decoders: `npx tsx bench/decoders.ts`.
// It fails if the time for any input grows much faster than the input's size.
import { parse } from 'node:querystring';
import { z } from 'zod';
import type { AppRoute, ArrayFormat, Limits } from '../libs/core/src/index';
import { planBody } from '../libs/server/src/decode/body';
import { decodePercent } from '../libs/server/src/decode/percent';
import { planQuery } from '../libs/server/src/decode/query';
import { resolveLimits } from '../libs/server/src/limits';
import { Refusal } from '../libs/server/src/refusal';

const SMALL = 8 * 1024;
const FACTOR = 64;
/** Linear work scores 1 and quadratic work scores `FACTOR`; the rest is room for caches and noise. */
const WORST_GROWTH = 16;

const JSON_TYPE = 'application/json';
const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data; boundary=B';
// With the default, most of the large inputs would be refused before they had been read.
const ANY_FIELDS: Limits = { fields: Infinity };

/** Prepares an input, and gives the work to time. */
type Decoder = (input: string) => () => unknown;

function query(schema?: z.ZodType, arrayFormat?: ArrayFormat, jsonQuery?: boolean): Decoder {
  const limits = resolveLimits(ANY_FIELDS);
  const plan = planQuery({ query: schema, arrayFormat }, { limits, jsonQuery });
  return (input) => () => (plan.coerce ? plan.coerce(plan.parse(input)) : plan.parse(input));
}

function body(contentType: string, schema?: z.ZodType): Decoder {
  const route = { method: 'POST', path: '/', responses: {}, body: schema, contentType } as AppRoute;
  const plan = planBody(route, { limits: resolveLimits(ANY_FIELDS) });
  return (input) => {
    const bytes = Buffer.from(input);
    return () =>
      plan.coerce(plan.decode(bytes, plan.kindOf(contentType), contentType), contentType);
  };
}

/** The nanoseconds for one call, at best. Processor time, so that a busy machine matters less. */
function time(work: () => unknown, calls: number): number {
  let best = Infinity;
  for (let round = 0; round < 4; round++) {
    const start = process.cpuUsage();
    for (let call = 0; call < calls; call++) {
      try {
        work();
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }
    const { user, system } = process.cpuUsage(start);
    best = Math.min(best, user + system);
  }
  return (Math.max(best, 1) * 1000) / calls;
}

function fill(size: number, piece: string | ((index: number) => string)): string {
  const pieces: string[] = [];
  for (let length = 0; length < size; length += pieces.at(-1)!.length) {
    pieces.push(typeof piece === 'string' ? piece : piece(pieces.length));
  }
  return pieces.join('');
}

const part = (parameters: string, content: string): string =>
  `--B\r\nContent-Disposition: form-data; ${parameters}\r\n\r\n${content}\r\n`;
const upload = (content: string): string => `${part('name=a; filename=a', content)}--B--`;
const a = (schema: z.ZodType): z.ZodType => z.object({ a: schema });
const tree: z.ZodType = z.lazy(() =>
  z.union([z.date(), tree.array(), z.object({ a: tree }), z.object({ a: tree, b: z.number() })]),
);
const deepJson = `${'{"a":'.repeat(90)}"2024-01-01"${'}'.repeat(90)},`;

const hostile: [name: string, decoder: Decoder, input: (size: number) => string][] = [
  ['path: escapes', (input) => () => decodePercent(input, 'path'), (n) => fill(n, '%C3%A9')],
  ['query: distinct keys', query(), (n) => fill(n, (i) => `k${i}=1&`)],
  ['query: no equals sign', query(), (n) => fill(n, 'a&')],
  ['query: appended items', query(a(z.number().array())), (n) => fill(n, 'a[]=1&')],
  ['query: falling indexes', query(), (n) => fill(n, (i) => `a[${9e6 - i}]=1&`)],
  ['query: gaps', query(a(z.number().optional().array())), (n) => fill(n, (i) => `a[${i * 9}]=1&`)],
  ['query: open brackets', query(), (n) => `a${fill(n, '[')}]=1`],
  ['query: deep unions', query(a(tree)), (n) => fill(n, (i) => `a[${i}]${'[a]'.repeat(90)}=1&`)],
  ['query: commas', query(a(z.number().array()), 'comma'), (n) => `a=${fill(n, '1,')}`],
  ['query: one long number', query(a(z.number().or(z.bigint()))), (n) => `a=${fill(n, '9')}`],
  ['query: nearly a number', query(a(z.number().or(z.date()))), (n) => `a=${fill(n, '9')}x`],
  [
    'jsonQuery: broken values',
    query(undefined, undefined, true),
    (n) => fill(n, (i) => `${i}k=[${' '.repeat(50)}&`),
  ],
  ['JSON: nesting', body(JSON_TYPE), (n) => fill(n / 2, '[') + fill(n / 2, ']')],
  ['JSON: deep unions', body(JSON_TYPE, tree), (n) => `[${fill(n, deepJson)}[]]`],
  ['form: Latin-1', body(`${FORM}; charset=latin1`), (n) => `a=${fill(n, '%E9a')}`],
  ['multipart: many parts', body(MULTIPART), (n) => `${fill(n, part('name=a', '1'))}--B--`],
  ['multipart: a file', body(MULTIPART), (n) => upload(fill(n, 'x'))],
  ['multipart: line breaks', body(MULTIPART), (n) => upload(fill(n, '\r\n'))],
  ['multipart: near boundaries', body(MULTIPART), (n) => upload(fill(n, '\r\n--B  x'))],
  [
    'multipart: long headers',
    body(MULTIPART),
    (n) => `${fill(n, part(`name=a${'; \t'.repeat(3000)}`, ''))}--B--`,
  ],
];

const search = 'page=2&limit=20&q=hello';
const json = JSON.stringify({ title: 'Hello', body: 'A short post', tags: ['a', 'b'] });
const paging = z.object({ page: z.number(), limit: z.number(), q: z.string().optional() });
const common: [name: string, work: () => unknown][] = [
  ['node:querystring, for comparison', () => parse(search)],
  ['flat query', query()(search)],
  ['flat query, coerced', query(paging)(search)],
  ['bracket query, coerced', query(a(z.number().array()))('a%5B0%5D=1&a%5B1%5D=2')],
  [
    'JSON.parse, for comparison',
    (
      (bytes) => () =>
        JSON.parse(bytes.toString())
    )(Buffer.from(json)),
  ],
  ['JSON body', body(JSON_TYPE, z.object({ title: z.string() }))(json)],
];
console.table(
  common.map(([name, work]) => ({ name, 'ns a call': Math.round(time(work, 50_000)) })),
);

const rows = hostile.map(([name, decoder, input]) => {
  const large = time(decoder(input(SMALL * FACTOR)), 1) / (SMALL * FACTOR);
  const small = time(decoder(input(SMALL)), FACTOR) / SMALL;
  return {
    name,
    'ns a byte': Number(large.toFixed(1)),
    growth: Number((large / small).toFixed(1)),
  };
});
console.table(rows);
if (rows.some(({ growth }) => growth > WORST_GROWTH)) process.exitCode = 1;
