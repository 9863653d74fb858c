// The parts of Zod's definitions that are read here. Each type has only some of these members.

export interface Zod3Check {
  kind: string;
  value: number;
  inclusive?: boolean;
  regex?: RegExp;
  position?: number;
  version?: string;
}

/** Zod 4's definition. Zod 3 has most of the same members. */
export interface ZodDef {
  type: string;
  coerce?: boolean;
  /** Set where the schema is its own first check, as `z.email()` and `z.int()` are. */
  check?: string;
  checks?: { _zod: { def: Zod4CheckDef } }[];
  element: ZodSchema;
  innerType: ZodSchema;
  in: ZodSchema;
  out: ZodSchema;
  left: ZodSchema;
  right: ZodSchema;
  keyType: ZodSchema;
  valueType: ZodSchema;
  catchall?: ZodSchema;
  items: ZodSchema[];
  rest: ZodSchema | null;
  options: ZodSchema[];
  discriminator?: string;
  /** A codec's decoder. */
  transform?: unknown;
  partial?: boolean;
  mode?: 'strict' | 'loose';
  shape: Record<string, ZodSchema>;
  inclusive?: boolean;
  entries: Record<string, unknown>;
  values: unknown[];
  defaultValue: unknown;
  getter(): ZodSchema;
}

export interface Zod3Def {
  typeName: string;
  description?: string;
  checks?: Zod3Check[];
  innerType?: Zod3Schema;
  type: Zod3Schema;
  schema: Zod3Schema;
  catchall: Zod3Schema;
  unknownKeys: 'strip' | 'strict' | 'passthrough';
  minLength: { value: number } | null;
  maxLength: { value: number } | null;
  exactLength: { value: number } | null;
  value: unknown;
  values: unknown[] & Record<string, unknown>;
  effect: { type: 'refinement' | 'transform' | 'preprocess' };
  shape(): Record<string, Zod3Schema>;
  defaultValue(): unknown;
}

export interface Zod3Schema {
  _def: Zod3Def;
  /** Set by @anatine/zod-openapi. */
  metaOpenApi?: Record<string, unknown> | Record<string, unknown>[];
}

export interface Zod4CheckDef {
  check: string;
  value: unknown;
  inclusive: boolean;
  minimum: number;
  maximum: number;
  length: number;
  size: number;
  format: string;
  pattern?: RegExp;
  prefix: string;
  suffix: string;
  includes: string;
  position?: number;
  mime: string[];
  fn?: unknown;
  hostname?: RegExp;
  protocol?: RegExp;
  offset?: boolean;
  local?: boolean;
  precision?: number | null;
}

export interface Zod4Schema {
  _zod: {
    def: ZodDef;
    /** The schema that this one was cloned from, to add a check or an annotation. */
    parent?: Zod4Schema;
    bag: { Class?: { name: string }; truthy?: string[] };
    pattern?: RegExp;
    values?: Set<unknown>;
  };
  meta?(): Record<string, unknown> | undefined;
}

export type ZodSchema = Zod3Schema | Zod4Schema;

export const isZod4 = (schema: object): schema is Zod4Schema => '_zod' in schema;

export const isZod3 = (schema: object): schema is Zod3Schema =>
  typeof (schema as Partial<Zod3Schema>)._def?.typeName === 'string';

/** What `z.instanceof` and `z.stringbool` note about themselves, which their clones lose. */
export function originalBag(schema: ZodSchema): Zod4Schema['_zod']['bag'] {
  if (!isZod4(schema)) return {};
  return schema._zod.parent ? originalBag(schema._zod.parent) : schema._zod.bag;
}

export const addedChecks = (def: ZodDef): Zod4CheckDef[] =>
  (def.checks ?? []).map((check) => check._zod.def);

/** Where Zod 3 says something in other words than Zod 4. */
function inZod4Words(def: Zod3Def): Partial<ZodDef> {
  switch (def.typeName) {
    case 'ZodLiteral':
      return { values: [def.value] };
    case 'ZodEnum':
      return { type: 'literal' };
    case 'ZodNativeEnum':
      return { type: 'enum', entries: def.values };
    case 'ZodArray':
      return { element: def.type };
    case 'ZodObject': {
      // Every object has a `catchall`, which is `never` until the author gives one.
      const applies = def.unknownKeys === 'strict' || def.catchall._def.typeName !== 'ZodNever';
      const mode = !applies && def.unknownKeys === 'passthrough' ? 'loose' : undefined;
      return { shape: def.shape(), catchall: applies ? def.catchall : undefined, mode };
    }
    case 'ZodRecord':
      return { partial: true };
    case 'ZodDiscriminatedUnion':
      return { type: 'union' };
    case 'ZodDefault':
      return { type: 'prefault' };
    case 'ZodBranded':
      return { type: 'readonly', innerType: def.type };
    case 'ZodPipeline':
      return { type: 'pipe' };
    case 'ZodEffects':
      return { type: `${def.effect.type}_effect`, innerType: def.schema };
    default:
      return {};
  }
}

const translated = /* @__PURE__ */ new WeakMap<Zod3Schema, ZodDef>();

/**
 * A definition of either version, in Zod 4's words. Zod 3's checks are left out, its `defaultValue`
 * is a function, and it has three more types: `refinement_`, `transform_` and `preprocess_effect`.
 */
export function zodDefinition(schema: ZodSchema): ZodDef {
  if (isZod4(schema)) return schema._zod.def;
  if (!translated.has(schema)) {
    const { checks: _checks, ...def } = schema._def;
    const type = def.typeName.replace(/^Zod/, '').toLowerCase();
    translated.set(schema, { ...def, type, ...inZod4Words(def) } as ZodDef);
  }
  return translated.get(schema)!;
}

/** The schemas directly inside a definition. A lazy schema's target is not among them. */
export const zodParts = (def: ZodDef): ZodSchema[] =>
  [
    [def.innerType, def.in, def.out, def.left, def.right, def.keyType, def.valueType, def.element],
    [...(def.items ?? []), def.rest, ...Object.values(def.shape ?? {}), def.catchall],
    def.options ?? [],
  ].flatMap((parts) => parts.filter((part) => part != null));
