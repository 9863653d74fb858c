import type { Effect, Flow, Level } from '../change';
import type { Pair } from './pair-graph';
import type { Schema, Variant } from './schema';

/** What the rules that compare two schemas work with. */
export interface Comparison {
  flow: Flow;
  /** The value travels as text, as in a query, where the number 1 and the string "1" are one. */
  asText: boolean;
  /** An effect is breaking or safe according to the flow; a level is taken as it is. */
  report(kind: string, verdict: Effect | Level, message: string, field?: string): void;
  descend(step: string, before: Schema, after: Schema): void;
  /** What is known so far of two variants. If that changes, this comparison is run again. */
  probe(before: Variant, after: Variant): Pair;
  /** Makes a probed pair's findings part of this comparison's. */
  adopt(pair: Pair): void;
}

export const effectOf = (narrows: boolean, widens: boolean): Effect =>
  narrows && widens ? 'both' : narrows ? 'narrows' : 'widens';
