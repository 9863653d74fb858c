import { initContract } from 'tenon-rest';
import { implement } from 'tenon-rest/server';
import { z } from 'zod';
import { answer, echo, echoed, note } from './observe';

const c = initContract();
const post = { method: 'POST', responses: echoed } as const;
const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data';

const fields = z.object({
  text: z.string(),
  count: z.number().optional(),
  day: z.date().optional(),
  ids: z.array(z.number()).optional(),
  nested: z.object({ on: z.boolean() }).optional(),
});
const upload = fields.extend({
  picture: z.instanceof(Blob),
  extras: z.array(z.instanceof(Blob)).optional(),
});

export const bodiesContract = c.router(
  {
    any: { ...post, path: '/any', body: z.unknown() },
    untyped: { ...post, path: '/untyped', body: c.type<{ text: string }>() },
    json: { ...post, path: '/json', body: fields },
    optional: { ...post, path: '/optional', body: fields.optional() },
    form: { ...post, path: '/form', contentType: FORM, body: fields },
    upload: { ...post, path: '/upload', contentType: MULTIPART, body: upload },
    several: { ...post, path: '/several', contentType: ['application/json', FORM], body: fields },
    text: { ...post, path: '/text', contentType: 'text/csv', body: z.string() },
    bytes: {
      ...post,
      path: '/bytes',
      contentType: 'application/octet-stream',
      body: z.instanceof(Uint8Array),
    },
    prototypes: { method: 'GET', path: '/prototypes', responses: echoed },
  },
  { pathPrefix: '/bodies' },
);

export const bodiesRouter = implement(bodiesContract).router({
  any: echo('body'),
  untyped: echo('body'),
  json: echo('body'),
  optional: echo('body'),
  form: echo('body'),
  upload: echo('body'),
  several: echo('body'),
  text: echo('body'),
  bytes: echo('body'),
  prototypes: () => answer([{}, [], () => {}].some((value) => 'polluted' in value))(),
});

const anyFields = z.record(z.string(), z.unknown());
const file = z.object({ file: z.instanceof(Blob) });

export const limitsContract = c.router(
  {
    json: { ...post, path: '/json', body: z.unknown() },
    form: { ...post, path: '/form', contentType: FORM, body: anyFields },
    upload: { ...post, path: '/upload', contentType: MULTIPART, body: file },
    numbers: { ...post, path: '/numbers', body: z.array(z.number()) },
    small: { ...post, path: '/small', body: z.unknown(), limits: { bodyBytes: 64 } },
    smallUpload: {
      ...post,
      path: '/small-upload',
      contentType: MULTIPART,
      body: file,
      limits: { uploadBytes: 1024 },
    },
    few: {
      method: 'GET',
      path: '/few',
      query: anyFields,
      limits: { fields: 3 },
      responses: echoed,
    },
    watched: { ...post, path: '/watched/:id', contentType: 'text/csv', body: z.string() },
  },
  { pathPrefix: '/limits' },
);

export const limitsRouter = implement(limitsContract)
  .use(({ params }, next) => {
    if (params.id) note(params.id, 'entered');
    return next();
  })
  .router({
    json: answer('read'),
    form: ({ body }) => answer(Object.keys(body).length)(),
    upload: ({ body }) => answer(body.file.size)(),
    numbers: answer('read'),
    small: answer('read'),
    smallUpload: answer('read'),
    few: answer('read'),
    watched: ({ params, body }) => {
      note(params.id, 'handled');
      return answer(body)();
    },
  });
