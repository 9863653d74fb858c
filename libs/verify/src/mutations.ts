import {
  alternativesOf,
  isPlainObject,
  propertiesOf,
  resolveShape,
  type Shape,
} from '@tenon/schema';

/** One change to a valid value, which may make it invalid. `RequestJudge` decides whether it has. */
export interface Mutation {
  path: (string | number)[];
  /** What is wrong, to follow the field's name. */
  fault: string;
  /** `undefined` removes the field. */
  value: unknown;
}

type Fault = [fault: string, value: unknown];

const MAX_DEPTH = 4;
/** Longer text and lists would test the server's limits, and not the contract's. */
const MAX_SIZE = 2000;

function boundFaults(shape: Shape, value: unknown): (Fault | false)[] {
  switch (shape.kind) {
    case 'string': {
      const { minLength = 0, maxLength = Infinity, format, patterns } = shape;
      const text = `${value}`;
      return [
        !!(format ?? patterns) && ['is malformed', '~ not valid ~'],
        minLength > 0 && ['is too short', text.slice(0, minLength - 1)],
        maxLength < MAX_SIZE && ['is too long', text.padEnd(maxLength + 1, 'x')],
      ];
    }
    case 'number':
    case 'bigint': {
      const low = shape.exclusiveMinimum ?? (shape.minimum ?? NaN) - 1;
      const high = shape.exclusiveMaximum ?? (shape.maximum ?? NaN) + 1;
      const isSafe = (bound: number): boolean => Math.abs(bound) < Number.MAX_SAFE_INTEGER;
      return [
        isSafe(low) && ['is too small', low],
        isSafe(high) && ['is too large', high],
        shape.kind === 'number' && !!shape.integer && ['is not whole', Number(value) + 0.5],
      ];
    }
    case 'enum':
      return [['is not one of its values', typeof value === 'number' ? -987654 : 'not-listed']];
    case 'array': {
      const { minItems = 0, maxItems = Infinity } = shape;
      const items = [value].flat();
      const longer = (): unknown[] =>
        Array.from({ length: maxItems + 1 }, (_, i) => items[i % items.length]);
      return [
        minItems > 0 && ['has too few items', items.slice(0, minItems - 1)],
        maxItems < MAX_SIZE / 10 && items.length > 0 && ['has too many items', longer()],
      ];
    }
    case 'object':
      return [
        shape.additional === false && [
          'has an unknown field',
          { ...(value as object), unknownField: 'x' },
        ],
      ];
    default:
      return [];
  }
}

function faultsOf(shape: Shape, value: unknown, isText: boolean): Fault[] {
  // Text has no other type to be, except a nested one, which many servers take for another name.
  const wrongType = typeof value === 'string' ? !isText && 12345 : 'wrong-type';
  const faults: (Fault | false)[] = [
    !shape.optional && ['is missing', undefined],
    ...alternativesOf(shape).flatMap((option) => boundFaults(option, value)),
    wrongType !== false && ['has the wrong type', wrongType],
  ];
  return faults.filter((fault) => fault !== false);
}

function membersOf(shape: Shape, value: unknown): [string | number, Shape, unknown][] {
  if (Array.isArray(value)) {
    const list = alternativesOf(shape).find((option) => option.kind === 'array');
    return list && value.length ? [[0, list.items, value[0]]] : [];
  }
  if (!isPlainObject(value)) return [];
  return Object.entries(propertiesOf(shape))
    .filter(([key]) => value[key] != null)
    .map(([key, member]) => [key, member, value[key]]);
}

/** The mutations of each field of a value, the outermost fields first. `isText`: it travels as text. */
export function mutationsOf(shape: Shape, value: unknown, isText: boolean): Mutation[][] {
  const fields = [{ path: [] as Mutation['path'], shape, value }];
  for (const field of fields) {
    if (field.path.length === MAX_DEPTH) break;
    for (const [key, member, inner] of membersOf(field.shape, field.value))
      fields.push({ path: [...field.path, key], shape: member, value: inner });
  }
  return fields.map(({ path, ...field }) =>
    faultsOf(resolveShape(field.shape), field.value, isText).map(([fault, value]) => ({
      path,
      fault,
      value,
    })),
  );
}

/** A copy of a value with one mutation made. */
export function mutate(target: unknown, { path: [key, ...path], ...rest }: Mutation): unknown {
  if (key === undefined) return rest.value;
  const member = mutate((target as Record<string, unknown>)[key], { ...rest, path });
  if (!Array.isArray(target)) return { ...(target as object), [key]: member };
  return target.map((item: unknown, index) => (index === key ? member : item));
}
