// Express takes the first route that matches. This moves Tenon's routes so that it is the most exact.
import { pathVariants, segmentsOf } from '@tenon/core';
import type { RouteMapping } from './adapter';

const [FIXED, MIXED, PARAMETER, REST] = [0, 1, 2, 3];

interface Placed {
  layer: unknown;
  method: string;
  segments: { kind: number; text: string }[];
  /** Decides between routes with the same segments: declared before implied, and HEAD before GET. */
  tieBreak: number;
}

function describe({ prefix, variant, implied, endpoint }: RouteMapping, layer: unknown): Placed {
  const all = [...segmentsOf(pathVariants(prefix || '/')[0]!), ...segmentsOf(variant)];
  const segments = all.map((texts, index) => {
    const text = texts.join('').toLowerCase();
    if (index === all.length - 1 && variant.names.at(-1) === '*') return { kind: REST, text };
    return { kind: texts.length === 1 ? FIXED : text ? MIXED : PARAMETER, text };
  });
  const { method } = endpoint.route;
  return {
    layer,
    method: method === 'HEAD' ? 'GET' : method,
    segments,
    tieBreak: (method === 'HEAD' ? 0 : 2) + Number(implied),
  };
}

/** Whether some request could match both routes, and should go to the first. */
function beats(a: Placed, b: Placed): boolean {
  if (a.method !== b.method) return false;
  let difference = 0;
  for (let index = 0; index < Math.max(a.segments.length, b.segments.length); index++) {
    const [ours, theirs] = [a.segments[index], b.segments[index]];
    if (!ours || !theirs)
      return theirs?.kind === REST ? difference <= 0 : ours?.kind === REST && difference < 0;
    if (ours.kind === FIXED && theirs.kind === FIXED && ours.text !== theirs.text) return false;
    difference ||= ours.kind - theirs.kind || theirs.text.length - ours.text.length;
    if (ours.kind === REST || theirs.kind === REST) break;
  }
  return (difference || a.tieBreak - b.tieBreak) < 0;
}

/** Moves a route only past those that it beats, so that the application's own routes keep their turn. */
export class RouteOrder {
  /** In the order of Express's stack. */
  readonly #routes: Placed[] = [];

  /** Puts the layer that was added last in its place. */
  placeLast(stack: unknown[], mapping: RouteMapping): void {
    const route = describe(mapping, stack.at(-1));
    this.#routes.push(route);
    this.#hoist(stack, route);
  }

  #hoist(stack: unknown[], route: Placed): void {
    const from = this.#routes.indexOf(route);
    const passed = this.#routes.slice(0, from);
    const to = passed.findIndex((earlier) => beats(route, earlier));
    if (to < 0) return;
    this.#routes.splice(to, 0, ...this.#routes.splice(from, 1));
    stack.splice(stack.indexOf(route.layer), 1);
    stack.splice(stack.indexOf(passed[to]!.layer), 0, route.layer);
    for (const other of passed.slice(to)) if (beats(other, route)) this.#hoist(stack, other);
  }
}
