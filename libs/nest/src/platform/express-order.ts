// Express takes the first route that matches. This moves Tenon's routes so that it is the most exact.
import {
  FIXED,
  mostExactFirst,
  precedenceOf,
  REST,
  routeVariants,
  type Precedence,
} from '@tenon/express';
import type { RouteMapping } from './nest-paths';

interface Placed extends Precedence {
  layer: unknown;
  method: string;
}

/** Whether some request could match both routes. */
function overlap(a: Placed, b: Placed): boolean {
  for (let index = 0; index < Math.max(a.segments.length, b.segments.length); index++) {
    const [ours, theirs] = [a.segments[index], b.segments[index]];
    if (ours?.kind === REST || theirs?.kind === REST) break;
    if (!ours || !theirs) return false;
    if (ours.kind === FIXED && theirs.kind === FIXED && ours.text !== theirs.text) return false;
  }
  return a.method === b.method;
}

const beats = (a: Placed, b: Placed): boolean => overlap(a, b) && mostExactFirst(a, b) < 0;

/** Moves a route only past those that it beats, so that the application's own routes keep their turn. */
export class RouteOrder {
  /** In the order of Express's stack. */
  readonly #routes: Placed[] = [];

  /** Puts the layer that was added last in its place. */
  placeLast(stack: unknown[], { prefix, variant, endpoint }: RouteMapping): void {
    const { method } = endpoint.route;
    const own = precedenceOf(method, variant);
    own.segments.unshift(...precedenceOf(method, routeVariants(prefix)[0]!).segments);
    const route = { ...own, layer: stack.at(-1), method: method === 'HEAD' ? 'GET' : method };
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
