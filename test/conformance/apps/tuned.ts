// Served under a prefix, with every option changed from its default.
import { initContract, withHeaders } from 'tenon-rest';
import { implement, type ServerOptions } from 'tenon-rest/server';
import { z } from 'zod';
import { answer, echo, echoed } from './observe';
import { SECRET } from './replies';

const c = initContract();

export const tunedOptions: ServerOptions = {
  jsonQuery: true,
  jsonForm: true,
  responseValidation: true,
  limits: { bodyBytes: 256, depth: 4, issues: 2 },
};

const checked = {
  method: 'GET',
  path: '/checked/:outcome',
  responses: {
    200: z.object({ id: z.number(), role: z.string().default('reader') }),
    201: withHeaders(z.null(), { location: z.string() }),
    '4XX': z.object({ range: z.literal('4XX') }),
    404: z.object({ exact: z.literal(404) }),
    default: z.object({ fallback: z.literal(true) }),
  },
} as const;

const numbers = { method: 'POST', body: z.array(z.number()), responses: echoed } as const;

export const tunedContract = c.router({
  params: { method: 'GET', path: '/params/:id', responses: echoed },
  query: {
    method: 'GET',
    path: '/query',
    query: z.object({ value: z.unknown().optional(), day: z.date().optional() }),
    responses: echoed,
  },
  form: {
    method: 'POST',
    path: '/form',
    contentType: 'multipart/form-data',
    body: z.object({ text: z.string(), count: z.number() }),
    responses: echoed,
  },
  numbers: { ...numbers, path: '/numbers' },
  roomy: { ...numbers, path: '/roomy', limits: { bodyBytes: 4096 } },
  checked,
  problem: c.router({ checked }, { pathPrefix: '/problem', errors: 'problem' }),
});

const outcomes: Record<string, any> = {
  extra: { status: 200, body: { id: 1, password: SECRET } },
  wrong: { status: 200, body: { id: SECRET } },
  'no-header': { status: 201, body: null },
  exact: { status: 404, body: { exact: 404, range: '4XX', fallback: true } },
  range: { status: 409, body: { exact: 404, range: '4XX', fallback: true } },
  fallback: { status: 503, body: { exact: 404, range: '4XX', fallback: true } },
};
const reply = ({ params }: { params: { outcome: string } }) => outcomes[params.outcome];

export const tunedRouter = implement(tunedContract).router({
  params: echo('params'),
  query: echo('query'),
  form: echo('body'),
  numbers: answer('read'),
  roomy: answer('read'),
  checked: reply,
  problem: { checked: reply },
});
