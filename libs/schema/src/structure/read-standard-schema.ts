import { classShape, literalsShape, opaque } from './build-shape';
import { REFINED, SHAPE_OVERRIDE, shapeFromJsonSchema } from './read-json-schema';
import type { Direction, Shape } from './shape';
import { compact, withTraits } from './traits';

interface StandardJsonSchema {
  '~standard'?: {
    vendor: string;
    jsonSchema?: Record<
      Direction,
      (options: { target: string; libraryOptions?: object }) => unknown
    >;
  };
  /** ArkType's members of a union. */
  branches?: { kind: string; unit?: unknown }[];
}

interface FallbackContext {
  base: object;
  domain: string;
  proto: { name: string };
  unit: unknown;
  value: unknown;
  after?: Date;
  before?: Date;
}

const standingFor = ({ base }: FallbackContext, shape: Shape): object => ({
  ...base,
  [SHAPE_OVERRIDE]: shape,
});

/** ArkType asks these about each node that JSON Schema cannot express, instead of throwing. */
const ARKTYPE_FALLBACKS: Record<string, (context: FallbackContext) => unknown> = {
  date: (context) =>
    standingFor(
      context,
      compact({ kind: 'date', earliest: context.after, latest: context.before }),
    ),
  domain: (context) =>
    standingFor(
      context,
      context.domain === 'bigint' ? { kind: 'bigint' } : opaque(`a ${context.domain} schema`),
    ),
  proto: (context) => standingFor(context, classShape(context.proto)),
  unit: (context) => standingFor(context, literalsShape([context.unit])),
  defaultValue: ({ value }) => value,
  morph: ({ base }) => base,
  default: ({ base }) => ({ ...base, [REFINED]: true }),
};

/** Reads any library that implements Standard JSON Schema. */
export function readStandardSchema(schema: StandardJsonSchema, direction: Direction): Shape {
  const { vendor = 'an unknown library', jsonSchema } = schema['~standard'] ?? {};
  if (!jsonSchema) return opaque(`a schema of ${vendor}, which offers no JSON Schema`);

  const isArkType = vendor === 'arktype';
  const convert = (target: string): unknown =>
    jsonSchema[direction]({
      target,
      ...(isArkType && { libraryOptions: { fallback: ARKTYPE_FALLBACKS } }),
    });
  let converted: unknown;
  try {
    converted = convert('draft-2020-12');
  } catch {
    // A library may support either draft, and must throw for one that it does not.
    converted = convert('draft-07');
  }
  const shape = shapeFromJsonSchema(converted);
  // ArkType 3 leaves `undefined` out of a union's JSON Schema.
  const takesUndefined =
    isArkType && schema.branches?.some(({ kind, unit }) => kind === 'unit' && unit === undefined);
  return takesUndefined ? withTraits(shape, { optional: true }) : shape;
}
