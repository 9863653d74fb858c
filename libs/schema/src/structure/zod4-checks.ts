import {
  limitSize,
  limitValue,
  refine,
  requireFormat,
  requireInteger,
  requireMediaTypes,
  requireMultiple,
  requirePattern,
  requireText,
} from './constraints';
import type { Shape } from './shape';
import { withTraits } from './traits';
import type { Zod4CheckDef } from './zod-internals';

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
  if (format === 'safeint') return requireInteger(shape);
  const [min, max] = RANGES[format] ?? [-Infinity, Infinity];
  const formatted = { ...shape, format: OPENAPI_FORMATS[format] ?? format };
  const limited = limitValue(limitValue(formatted, 'min', min), 'max', max);
  return format.endsWith('int32') ? requireInteger(limited) : limited;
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
  switch (check.format) {
    case 'starts_with':
      return requireText(shape, 'start', check.prefix);
    case 'ends_with':
      return requireText(shape, 'end', check.suffix);
    case 'includes':
      return requireText(shape, 'within', check.includes, check.position);
    case 'regex':
    case 'lowercase':
    case 'uppercase':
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
    case 'multiple_of':
      return requireMultiple(shape, check.value);
    case 'min_length':
    case 'min_size':
      return limitSize(shape, 'min', check.minimum);
    case 'max_length':
    case 'max_size':
      return limitSize(shape, 'max', check.maximum);
    case 'length_equals':
      return limitSize(shape, 'exact', check.length);
    case 'size_equals':
      return limitSize(shape, 'exact', check.size);
    case 'number_format':
    case 'bigint_format':
      return applyNumericFormat(shape, check.format);
    case 'string_format':
      return applyStringFormat(shape, check);
    case 'mime_type':
      return requireMediaTypes(shape, check.mime);
    case 'overwrite':
    case 'describe':
    case 'meta':
      return shape;
    default:
      return withTraits(shape, { refined: true });
  }
}
