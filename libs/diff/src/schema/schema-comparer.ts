import { levelOf, LEVELS, type Effect, type Flow, type Level } from '../change';
import { compareConstraints } from './compare-constraints';
import { compareArrays, compareObjects } from './compare-members';
import { compareTypes } from './compare-types';
import type { Comparison } from './comparison';
import { PairGraph, type Finding, type Pair } from './pair-graph';
import type { Schema, Variant } from './schema';

function compareTraits(
  { traits: before }: Schema,
  { traits: after }: Schema,
  { flow, report }: Comparison,
): void {
  if (after.deprecated && !before.deprecated) report('deprecated', 'safe', 'is now deprecated');
  if (flow !== 'request' || before.default === after.default) return;
  // The request still passes, but one that leaves the value out now means something else.
  const level = before.default === undefined ? 'safe' : 'warning';
  report(
    'default-changed',
    level,
    `default changed from ${before.default ?? 'none'} to ${after.default ?? 'none'}`,
  );
}

const soleName = (variants: Variant[]): string | undefined => {
  const [only, ...others] = variants.filter(({ type }) => type !== 'null');
  return others.length ? undefined : only?.name;
};

/** Compares schemas whose values flow one way, and remembers all that it has compared. */
export class SchemaComparer {
  readonly #graph = new PairGraph();
  readonly #found = new Map<Pair, Finding[]>();
  readonly #flow: Flow;
  readonly #asText: boolean;

  constructor(flow: Flow, asText: boolean) {
    this.#flow = flow;
    this.#asText = asText;
  }

  compare(before: Schema, after: Schema): Finding[] {
    const root = this.#schemas(before, after);
    if (!this.#found.has(root)) this.#found.set(root, this.#graph.findingsOf(root));
    return this.#found.get(root)!;
  }

  #schemas(before: Schema, after: Schema, dependent?: Pair): Pair {
    const compare = (pair: Pair): void => {
      const comparison = this.#comparisonOf(pair);
      if (before.traits.unreadable || after.traits.unreadable) {
        if (before.traits.unreadable === after.traits.unreadable) return;
        return comparison.report(
          'not-compared',
          'warning',
          'cannot be compared: one side has no structure to read',
        );
      }
      compareTraits(before, after, comparison);
      comparison.adopt(this.#unions(before.variants, after.variants, pair));
    };
    return this.#graph.pairOf(before, after, compare, dependent);
  }

  /** All references to one component share its list of variants, and so this pair. */
  #unions(before: Variant[], after: Variant[], dependent: Pair): Pair {
    const compare = (pair: Pair): void => {
      pair.name = soleName(after);
      if (before !== after) compareTypes(before, after, this.#comparisonOf(pair));
    };
    return this.#graph.pairOf(before, after, compare, dependent);
  }

  #variants(before: Variant, after: Variant, dependent: Pair): Pair {
    const compare = (pair: Pair): void => {
      const comparison = this.#comparisonOf(pair);
      pair.name = after.name;
      compareConstraints(before, after, comparison);
      if (after.type === 'object') compareObjects(before, after, comparison);
      if (after.type === 'array') compareArrays(before, after, comparison);
    };
    return this.#graph.pairOf(before, after, compare, dependent);
  }

  #comparisonOf(pair: Pair): Comparison {
    const flow = this.#flow;
    return {
      flow,
      asText: this.#asText,
      report(kind, verdict, message, field = '') {
        const level = LEVELS.includes(verdict as Level)
          ? (verdict as Level)
          : levelOf(verdict as Effect, flow);
        pair.findings.push({ kind, level, message, field });
      },
      descend: (step, before, after) => {
        if (before !== after) pair.edges.push({ step, pair: this.#schemas(before, after, pair) });
      },
      probe: (before, after) => this.#variants(before, after, pair),
      adopt: (other) => void pair.edges.push({ step: '', pair: other }),
    };
  }
}
