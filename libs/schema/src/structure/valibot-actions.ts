import { literalsShape, transformed } from './build-shape';
import { constrain, refine, requireFormat, requirePattern } from './constraints';
import type { Shape } from './shape';
import { withoutIdentity, withTraits } from './traits';

export interface ValibotAction {
  kind: 'validation' | 'transformation' | 'metadata';
  type: string;
  requirement?: unknown;
  metadata?: Record<string, unknown>;
}

/** `iso_date_time` is left out: it has no seconds, so it is not JSON Schema's `date-time`. */
const FORMATS = new Map([
  ['rfc_email', 'email'],
  ['iso_timestamp', 'date-time'],
  ['iso_date', 'date'],
  ['iso_time_second', 'time'],
  ['domain', 'hostname'],
  ...'email url uuid ulid cuid2 nanoid ksuid base64 emoji ip ipv4 ipv6 mac'
    .split(' ')
    .map((name) => [name, name] as const),
]);

function applyAction(shape: Shape, { type, requirement }: ValibotAction): Shape | undefined {
  if (type === 'non_empty') return constrain(shape, 'min_length', 1);
  if (type === 'empty') return constrain(shape, 'max_length', 0);
  if (type === 'value' || type === 'values') {
    if (!['string', 'number', 'bigint', 'boolean'].includes(shape.kind)) return refine(shape);
    const { description, meta } = shape;
    return withTraits(literalsShape([requirement].flat()), { description, meta });
  }
  const format = FORMATS.get(type);
  const formatted = format ? requireFormat(shape, format) : undefined;
  return requirement instanceof RegExp
    ? requirePattern(formatted ?? shape, requirement)
    : (formatted ?? constrain(shape, type, requirement));
}

export function applyValidation(shape: Shape, action: ValibotAction): Shape {
  const constrained = applyAction(shape, action);
  return constrained ? withoutIdentity(constrained) : withTraits(shape, { refined: true });
}

/** The transformations that leave the kind of a value as it is. */
const TIDYING =
  /^(?:brand|flavor|readonly|normalize|trim(?:_start|_end)?|to_(?:lower|upper)_case|to_(?:min|max)_value|(?:sort|filter)_items|guard)$/;

export const convertsValue = ({ kind, type }: { kind: string; type: string }): boolean =>
  kind === 'transformation' && !TIDYING.test(type);

const RESULT_KINDS = new Map<string, 'string' | 'number' | 'bigint' | 'boolean' | 'date'>([
  ['to_string', 'string'],
  ['stringify_json', 'string'],
  ['to_number', 'number'],
  ['to_bigint', 'bigint'],
  ['to_boolean', 'boolean'],
  ['parse_boolean', 'boolean'],
  ['to_date', 'date'],
]);

/** What a converting action gives. */
export function convertedShape(before: Shape, { type }: ValibotAction): Shape {
  const kind = RESULT_KINDS.get(type);
  return kind ? withTraits({ kind }, { description: before.description }) : transformed(before);
}

export const annotationsOf = (action: ValibotAction): Record<string, unknown> =>
  action.metadata ?? { [action.type]: (action as unknown as Record<string, unknown>)[action.type] };
