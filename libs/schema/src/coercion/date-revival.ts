import { isPlainObject } from '../plain-object';
import { someShape, type Shape } from '../structure';
import { readIsoDate } from '../text/dates';
import { readBigint } from '../text/scalars';
import { chooseLayout, type Converter } from './choose-layout';
import { expectationOf, type Expectation } from './expectation';
import { ifExpected, takesText } from './scalars';
import { enter, mapProperties, type Coercion, type Ancestry } from './walk';

export interface DateRevivalOptions {
  /** Also restores what the schema would convert itself, for callers that do not run it. */
  ignoreCoerces?: boolean;
  /** Also restores bigints, which the client writes as text in the JSON of a query or form. */
  bigints?: boolean;
}

/** Plans to turn ISO text in parsed JSON into a `Date` where the schema takes a date and not text. */
export function planDateRevival(
  shape: Shape | undefined,
  options: DateRevivalOptions = {},
): Coercion | undefined {
  const { ignoreCoerces, bigints } = options;
  const isRevived = ({ kind, coerces }: Shape): boolean =>
    (kind === 'date' || (kind === 'bigint' && !!bigints)) && (!coerces || !!ignoreCoerces);
  if (!shape || !someShape(shape, isRevived)) return undefined;
  const expected = expectationOf(shape, { ignoreCoerces });
  const reviver = new JsonReviver(options);
  return (value) => reviver.read(expected, value, undefined);
}

export class JsonReviver implements Converter {
  constructor(private readonly options: DateRevivalOptions) {}

  readonly read = (expected: Expectation, value: unknown, outer: Ancestry | undefined): unknown => {
    if (!expected.needsRevival) return value;
    if (!Array.isArray(value) && !isPlainObject(value))
      return this.#revive(expected, value) ?? value;
    const layout = chooseLayout(expected, value, this);
    const ancestry = enter(value, outer);
    if (!layout || !ancestry) return value;
    if (!Array.isArray(value)) return mapProperties(value, layout, ancestry, this.read);
    return value.map((item: unknown, index) => {
      const member = layout.member(index);
      return member ? this.read(member, item, ancestry) : item;
    });
  };

  canConvert(expected: Expectation, value: unknown): boolean {
    return this.#revive(expected, value) !== undefined;
  }

  canOmit(): boolean {
    return false;
  }

  #revive(expected: Expectation, value: unknown): Date | bigint | undefined {
    if (typeof value !== 'string' || takesText(expected, value)) return undefined;
    const date = expected.kinds.has('date') ? readIsoDate(value) : undefined;
    return date ?? (this.options.bigints ? ifExpected(expected, readBigint(value)) : undefined);
  }
}
