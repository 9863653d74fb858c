import {
  addedChecks,
  isZod3,
  isZod4,
  originalBag,
  zodDefinition,
  zodParts,
  type ZodSchema,
} from './zod-internals';

/** Checks whose result Zod never awaits. */
const SYNC_CHECKS =
  /^(?:(?:less|greater)_than|multiple_of|(?:number|bigint|string)_format|(?:min|max)_(?:size|length)|(?:size|length)_equals|mime_type|overwrite|describe|meta)$/;
const SCALARS =
  /^(?:string|number|nan|bigint|boolean|date|symbol|undefined|null|void|any|unknown|never|literal|enum|file|template_literal)$/;
const COMPOSITES =
  /^(?:(?:non)?optional|nullable|default|prefault|catch|readonly|success|array|tuple|object|record|map|set|union|intersection|pipe)$/;
/** Ends the search in a schema that builds itself without end; `true` is always a safe answer. */
const MAX_SCHEMAS = 2000;

/** The schemas directly inside, or `undefined` where this one may itself be asynchronous. */
function syncChildren(schema: ZodSchema): ZodSchema[] | undefined {
  const def = zodDefinition(schema);
  if (!addedChecks(def).every(({ check }) => SYNC_CHECKS.test(check))) return undefined;
  if (def.type === 'lazy') return [def.getter()];
  if (def.type === 'custom') return originalBag(schema).Class ? [] : undefined;
  const hasUsersDecoder = def.transform && !originalBag(schema).truthy;
  const isKnown = SCALARS.test(def.type) || COMPOSITES.test(def.type);
  return isKnown && !hasUsersDecoder ? zodParts(def) : undefined;
}

const answers = /* @__PURE__ */ new WeakMap<object, boolean>();

function search(root: object): boolean {
  // A set's iterator also visits what is added on the way.
  const schemas = new Set<object>([root]);
  for (const schema of schemas) {
    if (answers.get(schema) === false) continue;
    const children = isZod4(schema) || isZod3(schema) ? syncChildren(schema) : undefined;
    if (!children || schemas.size > MAX_SCHEMAS) return true;
    for (const child of children) schemas.add(child);
  }
  for (const schema of schemas) answers.set(schema, false);
  return false;
}

/** False only for a Zod schema that is known to hold no function that could return a promise. */
export function mayBeAsync(schema: object): boolean {
  try {
    if (!answers.has(schema)) answers.set(schema, search(schema));
    return answers.get(schema)!;
  } catch {
    // A lazy schema's target is not initialised yet, so it could be anything.
    return true;
  }
}
