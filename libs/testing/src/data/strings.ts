import type { ShapeOf } from '@tenon/schema';
import { formatMaker } from './formats';
import { sampleText } from './media';
import { guessedText, namedText } from './named-text';
import { Pattern } from './pattern';
import type { FieldContext } from './field-context';
import { LOWER, noun } from './vocabulary';

const PATTERN_TRIES = 60;

function resize(text: string, min: number, max: number, { random }: FieldContext): string {
  // An address grows and shrinks at its start, and stays an address.
  const [, head = text, tail = ''] = /^(.+)(@example\.com)$/.exec(text) ?? [];
  const kept = head.slice(0, Math.max(0, max - tail.length)).trimEnd();
  const padding = random.text(LOWER, Math.max(0, min - kept.length - tail.length));
  return (kept + padding + tail).slice(0, max);
}

/** Joins one piece for each pattern, as `startsWith`, `includes` and `endsWith` need together. */
function joinPieces(patterns: Pattern[], min: number, max: number, field: FieldContext): string {
  const write = (chosen: (source: string) => boolean): string =>
    patterns
      .filter(({ expression }) => chosen(expression.source))
      .map((pattern) => pattern.write(field.random))
      .join('');
  const start = write((source) => source.startsWith('^') && !source.endsWith('$'));
  const middle = write((source) => !source.startsWith('^') && !source.endsWith('$'));
  const end = write((source) => !source.startsWith('^') && source.endsWith('$'));
  const used = start.length + middle.length + end.length;
  const filler = formatMaker(start.includes('//') ? 'hostname' : '')?.(field) ?? noun(field.random);
  return start + resize(filler, min - used, Math.max(0, max - used), field) + middle + end;
}

/** Texts that may match every pattern, the most natural first. */
function* attempts(
  natural: string,
  patterns: Pattern[],
  min: number,
  max: number,
  field: FieldContext,
): Generator<string> {
  const { random } = field;
  // After a refusal, the pattern may be a better guide than the name.
  if (field.level % 2 === 0) {
    yield* [natural, natural.toLowerCase(), natural.toUpperCase()];
    yield natural.toLowerCase().replace(/\W+/g, '-');
  }
  if (patterns.some(({ isLiteral }) => isLiteral)) yield joinPieces(patterns, min, max, field);
  let spare: number | undefined;
  for (let count = 0; count < PATTERN_TRIES; count++) {
    const varied = count >= PATTERN_TRIES / 4 && random.chance(0.7);
    const text = random.pick(patterns).write(random, { spare, varied });
    yield text;
    yield resize(text, min, max, field);
    if (patterns.length > 1) yield joinPieces(patterns, min, max, field);
    const wanted = Math.min(max, Math.max(min, text.length, varied ? 12 : 1));
    if (wanted !== text.length) spare = Math.max(0, (spare ?? 0) + wanted - text.length);
  }
}

function naturalText({ format }: ShapeOf<'string'>, field: FieldContext): string {
  const maker = formatMaker(format);
  if (maker) return maker(field);
  if (field.level > 1) return guessedText(field);
  return field.mediaType && !field.name
    ? sampleText(field.mediaType, field.random)
    : namedText(field);
}

/** Text in a shape's format, length and patterns, and otherwise as its name suggests. */
export function makeString(shape: ShapeOf<'string'>, field: FieldContext): string {
  const { minLength: min = 0, maxLength: max = Infinity } = shape;
  const natural = resize(naturalText(shape, field), min, max, field);
  const patterns = (shape.patterns ?? []).flatMap((source) => Pattern.of(source) ?? []);
  if (!patterns.length) return natural;
  const fits = (text: string): boolean =>
    text.length >= min &&
    text.length <= max &&
    patterns.every(({ expression }) => expression.test(text));
  // A format's own text is the best first try at any level.
  if (shape.format && fits(natural)) return natural;
  for (const text of attempts(natural, patterns, min, max, field))
    if (text && fits(text)) return text;
  return fits('') ? '' : natural;
}
