import {
  addedChecks,
  isZod3,
  isZod4,
  originalBag,
  type Zod3Schema,
  type Zod4Schema,
} from './zod-internals';

/** Checks whose result Zod never awaits. */
const SYNC_CHECKS =
  /^(?:(?:less|greater)_than|multiple_of|(?:number|bigint|string)_format|(?:min|max)_(?:size|length)|(?:size|length)_equals|mime_type|overwrite|describe|meta)$/;
const SCALARS =
  /^(?:string|number|nan|bigint|boolean|date|symbol|undefined|null|void|any|unknown|never|literal|(?:native)?enum|file|template_literal)$/;
/** Ends the search in a schema that builds itself without end; `true` is always a safe answer. */
const MAX_SCHEMAS = 2000;

/** The schemas directly inside, or `undefined` where this one may itself be asynchronous. */
function syncChildren(schema: Zod3Schema | Zod4Schema): unknown[] | undefined {
  const def = isZod4(schema) ? schema._zod.def : schema._def;
  const isVersion3 = 'typeName' in def;
  if (!isVersion3 && !addedChecks(def).every(({ check }) => SYNC_CHECKS.test(check))) {
    return undefined;
  }
  const type = isVersion3 ? def.typeName.replace(/^Zod/, '').toLowerCase() : def.type;
  switch (type) {
    case 'optional':
    case 'nullable':
    case 'nonoptional':
    case 'default':
    case 'prefault':
    case 'catch':
    case 'readonly':
    case 'success':
      return [def.innerType];
    case 'branded':
    case 'array':
      return [isVersion3 ? def.type : def.element];
    case 'tuple':
      return def.rest ? [...def.items, def.rest] : def.items;
    case 'object': {
      const members = Object.values(isVersion3 ? def.shape() : def.shape);
      return def.catchall ? [...members, def.catchall] : members;
    }
    case 'record':
    case 'map':
      return [def.keyType, def.valueType];
    case 'set':
      return [def.valueType];
    case 'union':
    case 'discriminatedunion':
      return def.options;
    case 'intersection':
      return [def.left, def.right];
    case 'lazy':
      return [def.getter()];
    case 'pipeline':
    case 'pipe': {
      const hasUsersDecoder =
        isZod4(schema) && schema._zod.def.transform && !originalBag(schema).truthy;
      return hasUsersDecoder ? undefined : [def.in, def.out];
    }
    case 'custom':
      return isZod4(schema) && originalBag(schema).Class ? [] : undefined;
    default:
      return SCALARS.test(type) ? [] : undefined;
  }
}

const answers = /* @__PURE__ */ new WeakMap<object, boolean>();

function search(root: object): boolean {
  // A set's iterator also visits what is added on the way.
  const schemas = new Set([root]);
  for (const schema of schemas) {
    if (answers.get(schema) === false) continue;
    const children = isZod4(schema) || isZod3(schema) ? syncChildren(schema) : undefined;
    if (!children || schemas.size > MAX_SCHEMAS) return true;
    for (const child of children) schemas.add(child as object);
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
