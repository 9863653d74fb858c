/** Which side of a schema to read: they differ under defaults and transforms. */
export type Direction = 'input' | 'output';

/** What every shape may say, whatever its kind. */
export interface ShapeTraits {
  /** Takes `undefined`, so as a property it may be absent. On the input side, a default counts. */
  optional?: boolean;
  /** Takes `null`. */
  nullable?: boolean;
  /** It `varies` when a factory gives a new value each time, which is then no fact about the schema. */
  default?: { value: unknown; varies?: boolean };
  /**
   * Converts its input by itself (`z.coerce`, `z.preprocess`, `.catch`), so it takes text too.
   * `optional` and `nullable` then say what the author declared, not all that it would convert.
   */
  coerces?: boolean;
  /** Has checks that no keyword here describes, such as a refinement. */
  refined?: boolean;
  description?: string;
  /** The author's annotations, under their JSON Schema names: `id`, `title`, `examples` and so on. */
  meta?: Record<string, unknown>;
  /**
   * On a use of a schema that has a `meta.id` or `meta.title`, such as `Post.nullable()` or
   * `Post.describe('x')`: the shape of `Post` itself, without what this use adds.
   */
  named?: Shape;
}

export interface NumericBounds {
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
}

export type Literal = string | number | bigint | boolean;

/** A schema's structure, in terms that no validator owns. */
export type Shape = ShapeTraits &
  (
    | { kind: 'any' }
    /** No value beyond what `optional` and `nullable` allow: `z.never()`, `z.null()`, `z.void()`. */
    | { kind: 'never' }
    | {
        kind: 'string';
        minLength?: number;
        maxLength?: number;
        format?: string;
        patterns?: string[];
        /** The one of `patterns` that only spells out what `format` says. */
        formatPattern?: string;
      }
    | ({ kind: 'number'; integer?: boolean; format?: string } & NumericBounds)
    | ({ kind: 'bigint'; format?: string } & NumericBounds)
    | { kind: 'boolean' }
    | { kind: 'date'; earliest?: Date; latest?: Date }
    | { kind: 'enum'; values: Literal[] }
    | {
        kind: 'binary';
        as: 'File' | 'Blob' | 'Uint8Array' | 'Buffer' | 'ArrayBuffer' | 'ReadableStream';
        mediaTypes?: string[];
        minBytes?: number;
        maxBytes?: number;
      }
    | { kind: 'array'; items: Shape; minItems?: number; maxItems?: number; unique?: boolean }
    | { kind: 'tuple'; items: Shape[]; rest?: Shape }
    | {
        kind: 'object';
        properties: Record<string, Shape>;
        /** Other keys: refused (`false`), kept with this shape, or, when absent, ignored. */
        additional?: Shape | false;
        /** The shape of the other keys themselves, for a record. */
        keys?: Shape;
      }
    | { kind: 'union'; options: Shape[]; discriminator?: string; exclusive?: boolean }
    | { kind: 'intersection'; parts: Shape[] }
    /**
     * Closes a cycle, at a place that depends on where it was first entered. `resolve` returns the
     * same object each time, so walkers can track it.
     */
    | { kind: 'lazy'; resolve(): Shape }
    /** A structure that cannot be read, such as a custom check or a transform's output. */
    | {
        kind: 'opaque';
        reason: string;
        /** For a transform's output, what went into the transform. */
        input?: Shape;
      }
  );

export type ShapeOf<TKind extends Shape['kind']> = Extract<Shape, { kind: TKind }>;

/** Reads a schema nested in the one at hand, in the same direction unless told otherwise. */
export interface NestedReader {
  direction: Direction;
  read(schema: unknown, direction?: Direction): Shape;
  /** Reads the schema that a lazy schema's getter returns. */
  follow(getter: () => unknown): Shape;
}
