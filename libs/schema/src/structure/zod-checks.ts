import { constrain, limitValue, refine, requireFormat, requirePattern } from './constraints';
import type { Shape } from './shape';
import { withTraits } from './traits';
import type { Zod3Check, Zod3Def, Zod4CheckDef } from './zod-internals';

/** The range that each numeric format implies, where a double can state it exactly. */
const RANGES: Record<string, [min: number, max: number]> = {
  int32: [-2147483648, 2147483647],
  uint32: [0, 4294967295],
  uint64: [0, Infinity],
  float32: [-3.4028234663852886e38, 3.4028234663852886e38],
};
const OPENAPI_FORMATS: Record<string, string> = { float32: 'float', float64: 'double' };

function applyNumericFormat(shape: Shape, format: string): Shape {
  if (shape.kind !== 'number' && shape.kind !== 'bigint') return refine(shape);
  if (format === 'safeint') return constrain(shape, 'integer')!;
  const [min, max] = RANGES[format] ?? [-Infinity, Infinity];
  const formatted = { ...shape, format: OPENAPI_FORMATS[format] ?? format };
  const limited = limitValue(limitValue(formatted, 'min', min), 'max', max);
  return format.endsWith('int32') ? constrain(limited, 'integer')! : limited;
}

/** The parts that Zod's own pattern for an email has had in every release. */
const USUAL_EMAIL = /\[A-Za-z0-9_\+-\]@\(.*\)\+\[A-Za-z\]\{2,\}\$$/;

/** Whether a check asks for its standard format as it is, with no option that narrows or widens it. */
function isPlainFormat({ format, pattern, offset, local, precision }: Zod4CheckDef): boolean {
  if (format === 'datetime') return !!offset && !local && typeof precision !== 'number';
  if (format === 'email') return USUAL_EMAIL.test(pattern?.source ?? '');
  return ['date', 'duration', 'guid', 'ipv4', 'ipv6', 'base64'].includes(format);
}

function applyStringFormat(shape: Shape, check: Zod4CheckDef): Shape {
  const text = check.prefix ?? check.suffix ?? check.includes;
  if (text !== undefined) return constrain(shape, check.format, text, check.position)!;
  if (['regex', 'lowercase', 'uppercase'].includes(check.format)) {
    return check.pattern ? requirePattern(shape, check.pattern) : refine(shape);
  }
  const formatted = requireFormat(shape, check.format);
  if (check.pattern) {
    const patterned = requirePattern(formatted, check.pattern);
    return patterned.kind === 'string' && !check.fn && isPlainFormat(check)
      ? { ...patterned, formatPattern: check.pattern.source }
      : patterned;
  }
  return (check.fn ?? check.hostname ?? check.protocol) ? refine(formatted) : formatted;
}

/** The checks that leave a schema's structure, and so its name, as they are. */
export const isNeutralCheck = ({ check }: Zod4CheckDef): boolean =>
  ['custom', 'overwrite', 'describe', 'meta'].includes(check);

export function applyZod4Check(shape: Shape, check: Zod4CheckDef): Shape {
  switch (check.check) {
    case 'greater_than':
      return limitValue(shape, 'min', check.value, check.inclusive);
    case 'less_than':
      return limitValue(shape, 'max', check.value, check.inclusive);
    case 'number_format':
    case 'bigint_format':
      return applyNumericFormat(shape, check.format);
    case 'string_format':
      return applyStringFormat(shape, check);
  }
  if (check.check !== 'custom' && isNeutralCheck(check)) return shape;
  const { minimum, maximum, length, size, mime, value } = check;
  const requirement = minimum ?? maximum ?? length ?? size ?? mime ?? value;
  const name = check.check.replace(/_equals$/, '');
  return constrain(shape, name, requirement) ?? withTraits(shape, { refined: true });
}

const ZOD3_NAMES = new Map([
  ['int', 'integer'],
  ['multipleOf', 'multiple_of'],
  ['startsWith', 'starts_with'],
  ['endsWith', 'ends_with'],
]);

function applyZod3Check(shape: Shape, check: Zod3Check): Shape {
  const { kind, value } = check;
  if (kind === 'min' || kind === 'max') {
    const isSize = shape.kind === 'string' || shape.kind === 'array';
    return isSize
      ? constrain(shape, `${kind}_length`, value)!
      : limitValue(shape, kind, value, check.inclusive);
  }
  if (kind === 'regex') return requirePattern(shape, check.regex!);
  if (['trim', 'toLowerCase', 'toUpperCase'].includes(kind)) return shape;
  const constrained = constrain(shape, ZOD3_NAMES.get(kind) ?? kind, value, check.position);
  // Every other check of a string is named after a format.
  return constrained ?? requireFormat(shape, kind + (check.version ?? ''));
}

export function applyZod3Checks(shape: Shape, def: Zod3Def): Shape {
  const sizes = Object.entries({ min: def.minLength, max: def.maxLength, length: def.exactLength });
  const sizeChecks = sizes.flatMap(([kind, limit]) => (limit ? { kind, value: limit.value } : []));
  return [...sizeChecks, ...(def.checks ?? [])].reduce(applyZod3Check, shape);
}
