// The parts of Zod's definitions that are read here. Each type has only some of these members.

export interface Zod3Check {
  kind: string;
  value: number;
  inclusive?: boolean;
  regex: RegExp;
  position?: number;
  version?: string;
}

export interface Zod3Def {
  typeName: string;
  description?: string;
  coerce?: boolean;
  checks?: Zod3Check[];
  innerType: Zod3Schema;
  type: Zod3Schema;
  schema: Zod3Schema;
  in: Zod3Schema;
  out: Zod3Schema;
  left: Zod3Schema;
  right: Zod3Schema;
  keyType: Zod3Schema;
  valueType: Zod3Schema;
  catchall: Zod3Schema;
  items: Zod3Schema[];
  rest: Zod3Schema | null;
  options: Zod3Schema[];
  discriminator?: string;
  unknownKeys: 'strip' | 'strict' | 'passthrough';
  minLength: { value: number } | null;
  maxLength: { value: number } | null;
  exactLength: { value: number } | null;
  value: unknown;
  values: unknown[] & Record<string, unknown>;
  effect: { type: 'refinement' | 'transform' | 'preprocess' };
  shape(): Record<string, Zod3Schema>;
  getter(): Zod3Schema;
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

export interface Zod4Def {
  type: string;
  coerce?: boolean;
  /** Set where the schema is its own first check, as `z.email()` and `z.int()` are. */
  check?: string;
  checks?: { _zod: { def: Zod4CheckDef } }[];
  innerType: Zod4Schema;
  element: Zod4Schema;
  in: Zod4Schema;
  out: Zod4Schema;
  /** A codec's decoder. */
  transform?: unknown;
  left: Zod4Schema;
  right: Zod4Schema;
  keyType: Zod4Schema;
  valueType: Zod4Schema;
  partial?: boolean;
  mode?: 'strict' | 'loose';
  shape: Record<string, Zod4Schema>;
  catchall?: Zod4Schema;
  items: Zod4Schema[];
  rest: Zod4Schema | null;
  options: Zod4Schema[];
  discriminator?: string;
  inclusive?: boolean;
  entries: Record<string, unknown>;
  values: unknown[];
  defaultValue: unknown;
  getter(): Zod4Schema;
}

export interface Zod4Schema {
  _zod: {
    def: Zod4Def;
    /** The schema that this one was cloned from, to add a check or an annotation. */
    parent?: Zod4Schema;
    bag: { Class?: { name: string }; truthy?: string[] };
    pattern?: RegExp;
    values?: Set<unknown>;
  };
  meta?(): Record<string, unknown> | undefined;
}

export const isZod4 = (schema: object): schema is Zod4Schema => '_zod' in schema;

export const isZod3 = (schema: object): schema is Zod3Schema =>
  typeof (schema as Partial<Zod3Schema>)._def?.typeName === 'string';

/** What `z.instanceof` and `z.stringbool` note about themselves, which their clones lose. */
export const originalBag = ({ _zod }: Zod4Schema): Zod4Schema['_zod']['bag'] =>
  _zod.parent ? originalBag(_zod.parent) : _zod.bag;

export const addedChecks = (def: Zod4Def): Zod4CheckDef[] =>
  (def.checks ?? []).map((check) => check._zod.def);
