import {
  structuredKind,
  credentialHeaders,
  essenceOf,
  parsePath,
  requestMediaTypes,
  type AppRoute,
  type AppRouteMutation,
} from '@tenon/core';
import {
  ContractNoBody,
  isSchema,
  headerLayers,
  propertiesOf,
  readShape,
  type RuntimeSchema,
  type Shape,
} from '@tenon/schema';
import {
  concreteType,
  makeDocument,
  namedText,
  satisfy,
  Unsatisfiable,
  wordsOf,
  type ValueOptions,
} from '@tenon/testing';
import type { RequestSettings } from './settings';
import { IMPLIED_HEADERS, type Values } from './wire-request';

/** These follow from the body and the connection, so they can be neither made up nor left out. */
const FETCH_HEADER =
  /^(connection|content-(length|type|encoding)|host|sec-fetch-mode|transfer-encoding)$/;

const layersOf = (route: AppRoute): ReturnType<typeof headerLayers> => headerLayers(route.headers);

const fieldsOf = (schema: RuntimeSchema): Record<string, Shape> =>
  propertiesOf(readShape(schema, 'input')!);

/** What the user has given may pass a check that nothing made up would. */
const asEchoes = (given: Record<string, string>): ValueOptions['echoes'] =>
  new Map(Object.entries(given).map(([name, value]) => [wordsOf(name), value]));

/** The headers that are for this command to choose, by lower-case name. */
export function headerShapes(route: AppRoute, settings: RequestSettings): Record<string, Shape> {
  const entries = layersOf(route).flatMap((layer): [string, Shape][] =>
    layer.kind === 'single'
      ? [[layer.name, readShape(layer.schema, 'input')!]]
      : Object.entries(fieldsOf(layer.schema)).filter(
          ([name]) => !layer.overridden.has(name.toLowerCase()),
        ),
  );
  return Object.fromEntries(
    entries
      .map(([name, shape]) => [name.toLowerCase(), shape] as const)
      .filter(([name]) => !FETCH_HEADER.test(name) && !Object.hasOwn(settings.headers, name)),
  );
}

async function makeHeaders(
  route: AppRoute,
  settings: RequestSettings,
  options: ValueOptions,
): Promise<Values['headers']> {
  const made = new Map<string, unknown>();
  for (const layer of layersOf(route)) {
    const name = layer.kind === 'single' ? layer.name : undefined;
    if (name && Object.hasOwn(settings.headers, name.toLowerCase())) continue;
    const value = await satisfy(layer.schema, {
      ...options,
      minimal: false,
      name,
      echoes: asEchoes(settings.headers),
    });
    for (const [key, member] of name ? [[name, value] as const] : Object.entries(value ?? {}))
      made.set(key.toLowerCase(), member);
  }
  // A made-up credential or condition would only get the request turned away.
  const isRisky = (name: string): boolean =>
    credentialHeaders(route).includes(name) || /^(if-.*|range|prefer)$/.test(name);
  const chosen = Object.entries(headerShapes(route, settings)).flatMap(([name, shape]) => {
    // Left out, it would be sent with a value that the schema may refuse.
    if (Object.hasOwn(IMPLIED_HEADERS, name))
      return [[name, shape.default?.value ?? made.get(name)]];
    return shape.optional && (options.minimal || isRisky(name)) ? [] : [[name, made.get(name)]];
  });
  return Object.fromEntries(chosen);
}

async function makeParams(
  route: AppRoute,
  settings: RequestSettings,
  options: ValueOptions,
): Promise<Values['params']> {
  const { pathParams } = route;
  const declared = isSchema(pathParams)
    ? await satisfy(pathParams, { ...options, echoes: asEchoes(settings.params) })
    : {};
  const known: Values['params'] = { ...(declared as object), ...settings.params };
  const entries = parsePath(route.path).flatMap((part) => {
    if (typeof part === 'string') return [];
    const { name, optional } = part;
    if (Object.hasOwn(known, name)) return [[name, known[name]]];
    if (optional && options.minimal) return [];
    const spot = { random: options.random.fork(name), name: wordsOf(name), level: 0 };
    // Without a schema, a number is the id that most servers can read.
    return [[name, /\bid$/.test(spot.name) ? 1 : namedText(spot).replaceAll(' ', '-')]];
  });
  return Object.fromEntries(entries);
}

async function makeBody(route: AppRoute, options: ValueOptions): Promise<unknown> {
  const { body } = route as AppRouteMutation;
  if (body == null || body === ContractNoBody) return undefined;
  const types = requestMediaTypes(route);
  const isData = types.some((type) => structuredKind(essenceOf(type)));
  const mediaType = isData ? undefined : concreteType(types[0]!);
  const shape = readShape(body, 'input');
  const isOpen = !shape || (shape.kind === 'any' && !shape.refined);
  if (mediaType && isOpen) return makeDocument(mediaType, options);
  if (!shape) throw new Unsatisfiable('c.type() has no schema at run time');
  return isOpen ? {} : satisfy(body as RuntimeSchema, { ...options, mediaType });
}

/** Values that pass each of a route's schemas. It throws `Unsatisfiable`, naming the part. */
export async function validValues(
  route: AppRoute,
  settings: RequestSettings,
  options: ValueOptions,
): Promise<Values> {
  const part = <T>(name: string, make: (options: ValueOptions) => Promise<T>): Promise<T> =>
    make({ ...options, random: options.random.fork(name) }).catch((error: unknown) => {
      throw error instanceof Unsatisfiable ? new Unsatisfiable(`${name}: ${error.message}`) : error;
    });
  return {
    params: await part('path', (own) => makeParams(route, settings, own)),
    query: await part('query', async (own) =>
      isSchema(route.query) ? satisfy(route.query, own) : undefined,
    ),
    headers: await part('headers', (own) => makeHeaders(route, settings, own)),
    body: await part('body', (own) => makeBody(route, own)),
  };
}
