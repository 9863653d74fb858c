import { isZod3, isZod4 } from '../../structure/zod-internals';

/** How the work of a schema grows with its input: not at all, by its length, or by its depth too. */
export type Growth = 'none' | 'wide' | 'deep';

/** The definition of a schema of Zod 3 or 4. */
export type Definition = Record<string, unknown>;

/** The keys under which a definition holds one schema or a list of them. `shape` is apart. */
const LINKS = 'innerType schema in out left right options items'.split(' ');
/** Those whose schema is run on each of any number of members. Zod 3 calls an element `type`. */
const REPEATED_LINKS = 'element type rest keyType valueType catchall'.split(' ');

const CONTAINERS = /^(?:array|tuple|object|record|map|set)$/;
const WRAPPERS =
  /^(?:optional|nullable|nonoptional|default|prefault|catch|readonly|success|branded|effects|pipe(?:line)?|(?:discriminated)?union|intersection)$/;
/** Past this, a schema is taken to build itself without end. */
const MAX_DEPTH = 100;

const isZod = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && (isZod4(value) || isZod3(value));

export const definitionOf = (schema: object): Definition =>
  (isZod4(schema) ? schema._zod.def : (schema as { _def: object })._def) as Definition;

/** Zod 4's name for a type, or Zod 3's in the same spelling. */
export const kindOf = ({ typeName, type }: Definition): string =>
  typeof typeName === 'string' ? typeName.replace(/^Zod/, '').toLowerCase() : String(type);

export const isContainer = (def: Definition): boolean => CONTAINERS.test(kindOf(def));

/** Whether several schemas may each read the whole of one value. */
export const isBranching = (def: Definition): boolean =>
  /^(?:union|intersection)$/.test(kindOf(def)) && (!def.discriminator || !!def.unionFallback);

/** An object that drops or refuses unknown keys has `never` for them, and does not run it. */
const isRepeated = (def: Definition, link: string): boolean =>
  isContainer(def) &&
  REPEATED_LINKS.includes(link) &&
  isZod(def[link]) &&
  !(link === 'catchall' && kindOf(definitionOf(def[link])) === 'never');

const hasRepeatedLink = (def: Definition): boolean =>
  REPEATED_LINKS.some((link) => isRepeated(def, link));

/** A container's work grows through the members that repeat, and through those that recurse. */
export const needsGuard = (def: Definition, link: string, child: object): boolean =>
  isRepeated(def, link) || growthOf(child) === 'deep';

export const needsLoop = (container: object): boolean =>
  hasRepeatedLink(definitionOf(container)) || growthOf(container) === 'deep';

/** The members of a definition that hold schemas, other than `shape`, with each schema replaced. */
export function mapLinks(
  def: Definition,
  replace: (child: object, link: string) => unknown,
): Definition {
  const links: Definition = {};
  for (const link of [...LINKS, ...REPEATED_LINKS]) {
    const held = def[link];
    if (Array.isArray(held)) links[link] = held.map((child) => replace(child, link));
    else if (isZod(held)) links[link] = replace(held, link);
  }
  return links;
}

const growths = /* @__PURE__ */ new WeakMap<object, Growth>();

/** A type that is not known here counts as `none`, and so is left as it is. */
export function growthOf(schema: unknown, depth = 0): Growth {
  if (!isZod(schema)) return 'none';
  if (depth > MAX_DEPTH) return 'deep';
  if (!growths.has(schema)) {
    // Whatever leads back to this schema while it is being read is recursive.
    growths.set(schema, 'deep');
    growths.set(schema, readGrowth(definitionOf(schema), depth));
  }
  return growths.get(schema)!;
}

function readGrowth(def: Definition, depth: number): Growth {
  const kind = kindOf(def);
  if (kind === 'lazy') return 'deep';
  if (!isContainer(def) && !WRAPPERS.test(kind)) return 'none';
  const children = Object.values(mapLinks(def, (child) => child)).flat();
  if (kind === 'object') {
    const shape = typeof def.shape === 'function' ? def.shape() : def.shape;
    children.push(...Object.values(shape));
  }
  let growth: Growth = kind === 'intersection' || hasRepeatedLink(def) ? 'wide' : 'none';
  for (const child of children) {
    const inner = growthOf(child, depth + 1);
    if (inner === 'deep') return inner;
    if (inner === 'wide') growth = inner;
  }
  return growth;
}
