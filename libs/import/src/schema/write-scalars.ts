import { rangeOfFormat, type Node } from '@tenon/loader';
import type { ShapeOf } from '@tenon/schema';
import { call, type Code } from '../code/code';
import { literal, regExp } from '../code/literals';
import type { Warn } from '../warnings';
import { STRING_FORMATS } from './formats';
import { compilePattern } from './patterns';

/** A Zod schema, and the keywords that it does not state by itself. */
export interface Written {
  code: Code;
  keywords?: Node;
}

/** `.min(1).max(5)`, less the limits that are not set. */
export const limits = (values: Record<string, number | undefined>): Code =>
  Object.entries(values).flatMap(([method, value]) =>
    Number.isFinite(value) ? `.${method}(${value})` : [],
  );

export function writeString(shape: ShapeOf<'string'>, warn: Warn): Written {
  const { format, minLength, maxLength, patterns = [] } = shape;
  const checked = STRING_FORMATS.get(format);
  const keywords: Node = { format: checked ? undefined : format };
  const code = [checked?.schema ?? 'z.string()', limits({ min: minLength, max: maxLength })];
  for (const pattern of patterns.filter(Boolean)) {
    const expression = compilePattern(pattern);
    if (expression) code.push(call('.regex', regExp(expression)));
    else {
      warn('a pattern that JavaScript cannot read is documented but not enforced', pattern);
      keywords.pattern = pattern;
    }
  }
  return { code, keywords };
}

export function writeNumber(shape: ShapeOf<'number'>, warn: Warn): Written {
  const { integer, format, multipleOf = 0 } = shape;
  const isBuiltIn = integer && (format === 'int32' || format === 'uint32');
  const [lowest, highest] = (integer && !isBuiltIn && rangeOfFormat(format)) || [
    -Infinity,
    Infinity,
  ];
  const largest = integer ? Number.MAX_SAFE_INTEGER : Infinity;
  const inRange = (bound = Infinity): number | undefined =>
    Math.abs(bound) < largest ? bound : undefined;
  const min = inRange(Math.max(shape.minimum ?? lowest, lowest));
  const max = inRange(Math.min(shape.maximum ?? highest, highest));
  if (integer && /^u?int64$/.test(format ?? '') && max === undefined)
    warn('a 64-bit integer is a number, so values beyond 2^53 are refused');
  return {
    code: [
      isBuiltIn ? `z.${format}()` : integer ? 'z.int()' : 'z.number()',
      limits({
        min,
        gt: inRange(shape.exclusiveMinimum),
        max,
        lt: inRange(shape.exclusiveMaximum),
        multipleOf: multipleOf > 0 ? multipleOf : undefined,
      }),
    ],
    keywords: { format: isBuiltIn ? undefined : format },
  };
}

export function writeEnum({ values }: ShapeOf<'enum'>): Written {
  if (values.length === 1) return { code: call('z.literal', literal(values[0])) };
  const isText = values.every((value) => typeof value === 'string');
  return { code: call(isText ? 'z.enum' : 'z.literal', literal(values)) };
}

/** A part of a form is a `File`. A whole body has no name, and a client reads it as a `Blob`. */
export function writeBinary(shape: ShapeOf<'binary'>, isWhole: boolean): Written {
  const { minBytes, maxBytes, mediaTypes } = shape;
  const keywords = { contentMediaType: mediaTypes?.[0] };
  return isWhole
    ? {
        code: 'z.instanceof(Blob)',
        keywords: { ...keywords, minLength: minBytes, maxLength: maxBytes },
      }
    : { code: ['z.file()', limits({ min: minBytes, max: maxBytes })], keywords };
}
