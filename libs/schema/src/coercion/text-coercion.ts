import { isPlainObject } from '../plain-object';
import type { Shape } from '../structure';
import { readJson, splitAtCommas } from '../text/scalars';
import { chooseLayout, type Converter } from './choose-layout';
import { JsonReviver } from './date-revival';
import { canBeLeftOut, emptyValue } from './empty-value';
import { expectationOf, type Expectation, type Layout } from './expectation';
import { isEmptyFileInput, isIndex, readScalar, takesAsItIs, takesText } from './scalars';
import { enter, mapProperties, ownValue, type Coercion, type Ancestry } from './walk';

export interface TextCoercionOptions {
  /** Splits one text at its commas where an array is asked for, as in paths and headers. */
  commaLists?: boolean;
  /** Parses JSON text where an object or a nested array is asked for, as in multipart. */
  jsonText?: boolean;
  /** Items travel under their array's own key, so one empty value may be an item. */
  bareItems?: boolean;
  /** Reads a date, where it need not be in ISO form. */
  readDate?: (text: string) => Date | undefined;
}

/** Plans to turn the text of a path, query, header or form into what the schema asks for. */
export function planTextCoercion(
  shape: Shape | undefined,
  options: TextCoercionOptions = {},
): Coercion | undefined {
  const expected = shape && expectationOf(shape);
  if (!expected || isAllText(expected)) return undefined;
  const converter = new TextConverter(options);
  return (value) => converter.read(expected, value, undefined);
}

const isOnlyText = ({ text, lists, objects, binary }: Expectation): boolean =>
  text && !lists.length && !objects.length && !binary;

const isAllText = (root: Expectation): boolean =>
  isOnlyText(root) ||
  (root.kinds.size === 1 &&
    root.kinds.has('object') &&
    root.objects.every(
      ({ declared, rest }) =>
        [...declared.values()].every(isOnlyText) && (!rest || isOnlyText(rest)),
    ));

class TextConverter implements Converter {
  readonly canOmit = canBeLeftOut;
  readonly #reviver = new JsonReviver({ bigints: true });

  constructor(private readonly options: TextCoercionOptions) {}

  /** Gives `undefined` for a value that counts as absent. */
  readonly read = (
    expected: Expectation,
    value: unknown,
    ancestry: Ancestry | undefined,
  ): unknown => {
    if (typeof value === 'string') return this.#readText(expected, value, ancestry);
    if (value === undefined || value === null) return value;
    if (Array.isArray(value)) return this.#readList(expected, value, ancestry);
    if (isPlainObject(value)) return this.#readObject(expected, value, ancestry);
    if (isEmptyFileInput(value)) return undefined;
    return takesAsItIs(expected, value) ? value : this.#wrap(expected, value, ancestry);
  };

  canConvert(expected: Expectation, value: unknown): boolean {
    if (value === '') return expected.nullable || canBeLeftOut(expected);
    if (isEmptyFileInput(value)) return canBeLeftOut(expected);
    if (this.#fits(expected, value)) return true;
    return (!!this.options.commaLists && !!expected.list) || this.#fitsAnItem(expected, value);
  }

  /** Whether the value will do without becoming an item of a list. */
  #fits(expected: Expectation, value: unknown): boolean {
    if (takesAsItIs(expected, value)) return true;
    if (typeof value !== 'string') return false;
    const scalar = readScalar(expected, value, this.options.readDate);
    return scalar !== undefined || this.#looksLikeJson(expected, value);
  }

  #looksLikeJson(expected: Expectation, text: string): boolean {
    if (!this.options.jsonText) return false;
    const first = text.trimStart()[0];
    return first === '{' ? !!expected.object : first === '[' && !!expected.list;
  }

  #readText(expected: Expectation, text: string, ancestry: Ancestry | undefined): unknown {
    if (takesText(expected, text)) return text;
    if (text === '') return this.#readEmpty(expected, ancestry);
    const scalar = readScalar(expected, text, this.options.readDate);
    if (scalar !== undefined) return scalar;

    if (this.#looksLikeJson(expected, text) && !this.#isLoneItem(expected, text, ancestry)) {
      const parsed = readJson(text);
      if (parsed) return this.#reviver.read(expected, parsed, ancestry);
    }
    if (this.options.commaLists && expected.list && !isItem(ancestry)) {
      return this.#readList(expected, splitAtCommas(text), ancestry);
    }
    return this.#wrap(expected, text, ancestry);
  }

  #readEmpty(expected: Expectation, ancestry: Ancestry | undefined): unknown {
    if (expected.nullable) return null;
    const item = this.options.bareItems ? expected.list?.member(0) : undefined;
    return item && (item.nullable || takesText(item, ''))
      ? this.#wrap(expected, '', ancestry)
      : undefined;
  }

  /** A field's own array repeats the key, so its one text is an item if it can be. */
  #isLoneItem(expected: Expectation, text: string, ancestry: Ancestry | undefined): boolean {
    return !isItem(ancestry) && !expected.object && this.#fitsAnItem(expected, text);
  }

  /** Makes one value the only item of a list, where a list is asked for. */
  #wrap(expected: Expectation, value: unknown, ancestry: Ancestry | undefined): unknown {
    return hasInnermostItem(expected) || (!isItem(ancestry) && this.#fitsAnItem(expected, value))
      ? this.#readList(expected, [value], ancestry)
      : value;
  }

  #fitsAnItem(expected: Expectation, value: unknown): boolean {
    const item = expected.list?.member(0);
    return !!item && this.#fits(item, value);
  }

  #readList(expected: Expectation, list: unknown[], outer: Ancestry | undefined): unknown {
    const layout = chooseLayout(expected, list, this);
    const ancestry = enter(list, outer);
    if (!layout || !ancestry) return list;
    const items: unknown[] = [];
    const length = Math.max(list.length, fillableLength(layout));
    for (let index = 0; index < length; index++) {
      const member = layout.member(index);
      const item = member ? this.read(member, list[index], ancestry) : list[index];
      if (item !== undefined || !member) items.push(item);
      else if (canBeLeftOut(member) || layout.declared.has(index)) items.push(emptyValue(member));
    }
    return items;
  }

  #readObject(
    expected: Expectation,
    object: Record<string, unknown>,
    outer: Ancestry | undefined,
  ): unknown {
    if (expected.list && !expected.object && !expected.unknown) {
      // The parser of Express gives a long array as an object.
      return Object.keys(object).every(isIndex)
        ? this.#readList(expected, Object.values(object), outer)
        : this.#wrap(expected, object, outer);
    }
    const layout = chooseLayout(expected, object, this);
    const ancestry = enter(object, outer);
    if (!layout || !ancestry) return object;
    let result = mapProperties(object, layout, ancestry, this.read);
    for (const [key, member] of layout.required) {
      const empty = ownValue(result, key) === undefined ? emptyValue(member) : undefined;
      if (empty) result = { ...result, [key]: empty };
    }
    return result;
  }
}

const isItem = (ancestry: Ancestry | undefined): boolean => Array.isArray(ancestry?.container);

/** False for what is no list, and for a list that may nest for ever. */
function hasInnermostItem(expected: Expectation): boolean {
  const seen = [expected];
  for (let item = expected.list?.member(0); item; item = item.list?.member(0)) {
    if (seen.includes(item)) return false;
    seen.push(item);
  }
  return seen.length > 1;
}

/** How far a tuple reaches with places that are required and yet cannot be written. */
function fillableLength({ required }: Layout): number {
  let length = 0;
  for (const [index, member] of required) if (canBeLeftOut(member)) length = Number(index) + 1;
  return length;
}
