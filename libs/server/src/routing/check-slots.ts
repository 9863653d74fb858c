import { describeResponse, type AppRoute, type WebSocketRoute } from '@tenon/core';
import { isPlainObject, isSchema } from '@tenon/schema';

/** A place in a route where a schema belongs, and what is there. */
export type Slot = [name: string, value: unknown];

const ADVICE = 'Use Zod, another Standard Schema or c.type<T>()';
const JSON_SCHEMA_TYPE = /^(?:object|array|string|number|integer|boolean|null)(?:,|$)/;
const JSON_SCHEMA_KEYWORD = /^(?:\$schema|\$ref|\$defs|(?:any|one|all)Of|properties|enum|const)$/;

/** TypeBox marks its types with symbols. */
const isJsonSchema = (value: Record<string, unknown>): boolean =>
  Object.getOwnPropertySymbols(value).length > 0 ||
  Object.keys(value).some((key) => JSON_SCHEMA_KEYWORD.test(key)) ||
  [value.type].flat().some((type) => typeof type === 'string' && JSON_SCHEMA_TYPE.test(type));

const isData = (value: unknown): value is object => Array.isArray(value) || isPlainObject(value);

/** Whether there is a schema or a function at any depth. */
function holdsCode(root: object): boolean {
  // A set's iterator also visits what is added on the way.
  const values = new Set<unknown>([root]);
  for (const value of values) {
    if (isSchema(value) || typeof value === 'function') return true;
    if (isData(value)) for (const member of Object.values(value)) values.add(member);
  }
  return false;
}

/** Why a slot would check nothing, though its author means it to. */
export function slotFault([name, value]: Slot): string | undefined {
  // `c.type`, `c.noBody()` and ts-rest's own are symbols.
  if (Object(value) !== value) return undefined;
  if (isSchema(value)) {
    const canValidate = typeof (value.safeParse ?? value['~standard']?.validate) === 'function';
    return canValidate ? undefined : `${name} has no way to validate. ${ADVICE}`;
  }
  if (typeof value === 'function') {
    return `${name} is a function, not a schema. Call it if it makes one, as in z.string()`;
  }
  if (!isData(value)) return `${name} is not a schema that Tenon can run. ${ADVICE}`;
  if (Object.values(value).some(isSchema)) {
    return `${name} must be one schema, so wrap its fields in an object schema`;
  }
  if (isPlainObject(value) && isJsonSchema(value)) {
    return `${name} is a JSON Schema or a TypeBox type, which Tenon cannot run. ${ADVICE}`;
  }
  return holdsCode(value) ? `${name} is not a schema that Tenon can run. ${ADVICE}` : undefined;
}

/** A sample value, which may stand in for a type as `{} as T` does, or be a mistake. */
export const isSample = ([, value]: Slot): boolean =>
  (typeof value === 'string' || (!isSchema(value) && isData(value))) &&
  Object.keys(value).length > 0;

const named = (slots: object | undefined, nameOf: (key: string) => string): Slot[] =>
  Object.entries(slots ?? {}).map(([key, value]) => [nameOf(key), value]);

/** Headers are one schema, a record of them, or a list of both from routers around the route. */
const headerSlots = (headers: unknown): Slot[] =>
  [headers].flat().flatMap((layer): Slot[] => {
    // A header may be named `type`, but its schema is never text.
    const isRecord =
      !isSchema(layer) &&
      isPlainObject(layer) &&
      !(isJsonSchema(layer) && !Object.values(layer).some(isSchemaOrType));
    return isRecord ? named(layer, (name) => `the header ${name}`) : [['headers', layer]];
  });

const isSchemaOrType = (value: unknown): boolean => isSchema(value) || typeof value === 'symbol';

function responseSlots([name, definition]: Slot): Slot[] {
  const { bodies, headers } = describeResponse(definition);
  return [
    ...bodies.map((body): Slot => {
      return 'event' in body ? [`the event of ${name}`, body.event] : [name, body.body];
    }),
    ...named(headers, (header) => `the header ${header} of ${name}`),
  ];
}

export function slotsOf(route: AppRoute | WebSocketRoute): Slot[] {
  const { body, responses, clientMessages, serverMessages } = route as {
    body?: unknown;
    responses?: object;
  } & Partial<WebSocketRoute>;
  return [
    ['pathParams', route.pathParams],
    ['query', route.query],
    ['body', body],
    ...headerSlots(route.headers),
    ...named(responses, (status) => `the ${status} response`).flatMap(responseSlots),
    ...named(clientMessages, (event) => `the client message "${event}"`),
    ...named(serverMessages, (event) => `the server message "${event}"`),
  ];
}
