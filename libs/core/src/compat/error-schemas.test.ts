import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Ajv2020 } from 'ajv/dist/2020';
import {
  initClient,
  initContract,
  RequestValidationErrorSchema,
  RequestValidationErrorSchemaForNest,
  RequestValidationErrorSchemaWithoutMessage,
  StandardSchemaError,
  ZodErrorSchema,
} from 'tenon-rest';
import { createNodeHandler } from 'tenon-rest/node';
import { expect, it, onTestFinished } from 'vitest';
import { z as z3 } from 'zod3';
import { propertiesOf, readShape } from '@tenon/schema';
import { libraries } from '../test/libraries';

const error = {
  name: 'ZodError',
  issues: [{ code: 'custom', path: ['a', 0], message: 'No', more: 1 }],
};
const fits = (schema: any, value: unknown) =>
  new Ajv2020().validate(schema['~standard'].jsonSchema.output({ target: 'draft-2020-12' }), value);

it.each(libraries)("reads a server's 400 from $name", async ({ item, errorName }) => {
  const contract = initContract().router({
    add: {
      method: 'POST',
      path: '/',
      body: item,
      responses: { 400: RequestValidationErrorSchema },
    },
  });
  const server = createServer(
    createNodeHandler(contract, { add: () => ({ status: 200, body: null }) }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const send = (validateResponse: boolean) =>
    initClient(contract, { baseUrl, validateResponse }).add({ body: { id: 'x', title: '' } });

  expect((await send(true)).body).toMatchObject({
    headerErrors: null,
    bodyErrors: { name: errorName, issues: [{ path: ['id'] }] },
  });
  expect(fits(RequestValidationErrorSchema, (await send(false)).body)).toBe(true);
});

it('keeps what a validator adds to an issue, and gives each issue a path', () => {
  expect(ZodErrorSchema.parse({ ...error, stack: 'x' })).toEqual(error);
  expect(ZodErrorSchema.parse({ ...error, issues: [{ message: 'No' }] }).issues).toEqual([
    { message: 'No', path: [] },
  ]);
});

it.each([
  [null, []],
  [{ ...error, name: 'Error' }, ['name']],
  [{ name: 'ZodError' }, ['issues']],
  [{ ...error, issues: [[]] }, ['issues', 0]],
  [{ ...error, issues: [{ path: 'a' }] }, ['issues', 0, 'path']],
  [{ ...error, issues: [{ path: [null] }] }, ['issues', 0, 'path', 0]],
  [{ ...error, issues: [{ message: 1 }] }, ['issues', 0, 'message']],
])('refuses %j, as its JSON Schema does', (value, path) => {
  expect(ZodErrorSchema.safeParse(value).error?.issues).toMatchObject([{ path }]);
  expect(() => ZodErrorSchema.parse(value)).toThrow(StandardSchemaError);
  expect(fits(ZodErrorSchema, value)).toBe(false);
});

it.each([
  [
    RequestValidationErrorSchemaWithoutMessage,
    ['pathParameterErrors', 'headerErrors', 'queryParameterErrors', 'bodyErrors'],
  ],
  [
    RequestValidationErrorSchemaForNest,
    ['paramsResult', 'headersResult', 'queryResult', 'bodyResult'],
  ],
])('needs each of four parts (%#)', (schema, parts) => {
  const body = Object.fromEntries(parts.map((part, index) => [part, index ? null : error]));
  expect(schema.parse(body)).toEqual(body);
  expect(schema.safeParse({}).error?.issues).toHaveLength(4);
  expect(Object.keys(propertiesOf(readShape(schema, 'output')!))).toEqual(parts);
});

it('works inside Zod 3 schemas', async () => {
  const either = z3.object({ all: z3.array(z3.union([ZodErrorSchema, z3.string()])) });
  const value = { all: [error, 'text'] };
  expect(either.parse(value)).toEqual(value);
  expect(await either.parseAsync(value)).toEqual(value);
  expect(z3.object({ one: ZodErrorSchema }).safeParse({ one: 1 }).error?.issues).toMatchObject([
    { path: ['one'] },
  ]);
});
