import type { Shape } from '@tenon/schema';
import { compact, toJson, type JsonSchema } from '../json';
import { ONLY_IN_3_1 } from './dialect';

/** Keywords with which an author describes a schema that cannot be read. */
const DEFINING = ['type', 'enum', 'const', 'oneOf', 'anyOf', 'allOf', '$ref'];

const KEYWORDS = new Set([
  ...DEFINING,
  ...ONLY_IN_3_1,
  ...['title', 'description', 'default', 'deprecated', 'example', 'examples', 'externalDocs'],
  ...[
    'readOnly',
    'writeOnly',
    'format',
    'pattern',
    'minLength',
    'maxLength',
    'not',
    'discriminator',
    'xml',
  ],
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  ...['items', 'minItems', 'maxItems', 'uniqueItems'],
  ...['properties', 'required', 'additionalProperties', 'minProperties', 'maxProperties'],
]);

/** What the author said of a shape, less the keys that would make the document invalid. */
export function keywordsOf({ description, default: fallback, meta = {} }: Shape): JsonSchema {
  const known = Object.entries(meta).filter(([key]) => KEYWORDS.has(key) || key.startsWith('x-'));
  const keywords: JsonSchema = {
    description,
    default: fallback?.varies ? undefined : fallback?.value,
    ...Object.fromEntries(known),
  };
  // Zod also takes examples by name, as OpenAPI writes them outside schemas.
  if (keywords.examples && !Array.isArray(keywords.examples)) {
    keywords.examples = Object.values(keywords.examples).map((example) => example?.value);
  }
  return toJson(compact(keywords));
}

export const isDefinedByMetadata = ({ meta }: Shape): boolean =>
  DEFINING.some((keyword) => meta?.[keyword] !== undefined);

export const isUnreadable = (shape: Shape): boolean =>
  shape.kind === 'opaque' && !isDefinedByMetadata(shape);
