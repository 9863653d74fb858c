import type { Level } from '../change';

export interface Finding {
  kind: string;
  level: Level;
  message: string;
  /** The way from the pair to the field, such as `.title`. */
  field: string;
  schema?: string;
}

/** Something old beside something new. Both flags take in all that lies below it. */
export interface Pair {
  findings: Finding[];
  edges: { step: string; pair: Pair }[];
  changed: boolean;
  broken: boolean;
  name?: string;
  compare(pair: Pair): void;
  dependents: Set<Pair>;
}

/**
 * Compares each pair once, however many routes and cycles lead to it. A pair counts as unchanged
 * until shown otherwise; when a flag rises, the pairs that relied on it are compared again. Flags
 * never fall, so this ends, and it needs no recursion.
 */
export class PairGraph {
  readonly #pairs = new Map<object, Map<object, Pair>>();
  readonly #queue = new Set<Pair>();

  pairOf(before: object, after: object, compare: Pair['compare'], dependent?: Pair): Pair {
    const row = this.#pairs.get(before) ?? new Map<object, Pair>();
    let pair = row.get(after);
    if (!pair) {
      pair = {
        findings: [],
        edges: [],
        changed: false,
        broken: false,
        compare,
        dependents: new Set(),
      };
      this.#pairs.set(before, row.set(after, pair));
      this.#queue.add(pair);
    }
    if (dependent) pair.dependents.add(dependent);
    return pair;
  }

  /** All that was found at or below a pair, each finding once, by the shortest way to it. */
  findingsOf(root: Pair): Finding[] {
    this.#normalizeBounds();
    const findings: Finding[] = [];
    const reached = new Map([[root, { field: '', schema: root.name }]]);
    for (const [pair, { field, schema }] of reached) {
      for (const finding of pair.findings) {
        findings.push({ ...finding, field: field + finding.field, schema });
      }
      for (const { step, pair: next } of pair.edges) {
        if (!next.changed || reached.has(next)) continue;
        reached.set(next, { field: field + step, schema: next.name ?? schema });
      }
    }
    return findings;
  }

  #normalizeBounds(): void {
    for (const pair of this.#queue) {
      this.#queue.delete(pair);
      pair.findings = [];
      pair.edges = [];
      pair.compare(pair);
      const { findings, edges } = pair;
      const changed = findings.length > 0 || edges.some((edge) => edge.pair.changed);
      const broken =
        findings.some(({ level }) => level === 'breaking') ||
        edges.some((edge) => edge.pair.broken);
      if ((changed && !pair.changed) || (broken && !pair.broken)) {
        pair.changed ||= changed;
        pair.broken ||= broken;
        for (const dependent of pair.dependents) this.#queue.add(dependent);
      }
    }
  }
}
