import type { JsonType } from '@tenon/loader';
export const JSON_TYPES = ['string', 'number', 'boolean', 'object', 'array', 'null'] as const;

export interface Bound {
  value: number;
  exclusive?: boolean;
}

/** Values of one JSON type, with all that `allOf` and `$ref` say of them merged in. */
export interface Variant {
  type: JsonType;
  /** The only values allowed, as canonical JSON. Booleans and null always have them. */
  values?: ReadonlySet<string>;
  /** Of a number's value, a string's length, or the count of items or properties. */
  lower: Bound;
  upper: Bound;
  integer: boolean;
  multiples: number[];
  patterns: string[];
  formats: string[];
  unique: boolean;
  /** Keywords such as `not` and `if`, each with a fingerprint that says only whether it changed. */
  checks: string[];
  prefix: Schema[];
  properties: ReadonlyMap<string, Schema>;
  patterned: ReadonlyMap<string, Schema>;
  required: ReadonlySet<string>;
  /** An array's other items, or an object's other properties. */
  rest: Schema;
  keys: Schema;
  /**
   * Whether a `type` named it. `stray` is a type that a schema allows only by leaving `type` out,
   * as `{ properties }` allows a string. Authors do not mean those.
   */
  origin?: 'named' | 'stray';
  /** It is an option of a `oneOf` that no discriminator decides. */
  exclusive?: boolean;
  name?: string;
}

export interface Traits {
  readOnly?: boolean;
  writeOnly?: boolean;
  deprecated?: boolean;
  /** As canonical JSON. */
  default?: string;
  /** A contract has something here whose structure cannot be read. */
  unreadable?: boolean;
}

/** A schema in normal form: a value passes if it fits one of the variants. */
export interface NormalForm {
  variants: Variant[];
  traits: Traits;
}

const meant = new WeakMap<Variant[], Variant[]>();

/** A schema that is read one level at a time, on demand, so that neither cycles nor depth matter. */
export class Schema {
  readonly #read: () => NormalForm;
  #form: NormalForm | undefined;

  constructor(read: () => NormalForm) {
    this.#read = read;
  }

  /** With the stray variants, which an intersection may yet need. */
  get form(): NormalForm {
    return (this.#form ??= this.#read());
  }

  get traits(): Traits {
    return this.form.traits;
  }

  /** The same list each time, and for each reference to a component: comparisons are kept by it. */
  get variants(): Variant[] {
    const { variants } = this.form;
    if (!meant.has(variants)) {
      meant.set(
        variants,
        variants.filter(({ origin }) => origin !== 'stray'),
      );
    }
    return meant.get(variants)!;
  }
}

export const ANY: Schema = new Schema(() => ({
  variants: JSON_TYPES.map(plainVariant),
  traits: {},
}));
export const NEVER: Schema = new Schema(() => ({ variants: [], traits: {} }));

const ALL_VALUES: Partial<Record<JsonType, Set<string>>> = {
  boolean: new Set(['false', 'true']),
  null: new Set(['null']),
};

const UNCONSTRAINED = {
  upper: { value: Infinity },
  integer: false,
  multiples: [],
  patterns: [],
  formats: [],
  unique: false,
  checks: [],
  prefix: [],
  properties: new Map<string, Schema>(),
  patterned: new Map<string, Schema>(),
  required: new Set<string>(),
};

/** Every value of a type. */
export const plainVariant = (type: JsonType): Variant => ({
  type,
  values: ALL_VALUES[type],
  lower: { value: type === 'number' ? -Infinity : 0 },
  ...UNCONSTRAINED,
  rest: ANY,
  keys: ANY,
});
