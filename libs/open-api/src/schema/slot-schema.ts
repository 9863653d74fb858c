import type { ExamplesObject } from 'openapi3-ts';
import type { JsonSchema } from '../json';

/** How a value travels in a query or form. */
export type FieldEncoding = 'text' | 'file' | 'object';

/**
 * A schema as an operation sees it, whether Tenon read it or a transformer converted it. Parameters,
 * bodies and responses are written from this alone.
 */
export interface SlotSchema {
  optional: boolean;
  description?: string;
  examples?: ExamplesObject;
  /** The form of the value, or of each item of a list. */
  form: FieldEncoding;
  /** For an array: whether it may have no items. */
  list?: { mayBeEmpty: boolean };
  /** The media types that a file may have. */
  mediaTypes?: string[];
  /** Whether it is an object with any keys, and no fixed ones. */
  isRecord: boolean;
  /** The properties, if it is an object. */
  fields(): Map<string, SlotSchema>;
  /** The schema of a body. */
  schema(): JsonSchema;
  /** The schema of a parameter or header, which carries the description itself. */
  parameterSchema(): JsonSchema;
}
