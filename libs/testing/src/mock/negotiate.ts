import {
  coversType,
  isJsonType,
  isTypeRange,
  mediaTypeOf,
  narrowestFirst,
  responseKey,
  type AppRoute,
  type DeclaredBody,
} from '@tenon/core';

/** The status that a mock sends unasked: the lowest success, or else the nearest thing to one. */
export function usualStatus(route: AppRoute): number {
  const declared = Object.keys(route.responses)
    .map((key) => Number(key.replace('XX', '00')))
    .filter((status) => status >= 200)
    .sort((a, b) => a - b);
  const [lowest] = declared;
  if (lowest !== undefined && lowest < 400) return lowest;
  return 'default' in route.responses ? 200 : (lowest ?? 204);
}

/** The status with which a contract says that a request is refused, if it says so at all. */
export function refusalStatus(route: AppRoute, usual: number): number | undefined {
  if (route.errors === 'problem') return undefined;
  if (usual === 400 && !(400 in route.responses) && 422 in route.responses) return 422;
  return responseKey(route, usual) === undefined ? undefined : usual;
}

/** The value of `code` in a `Prefer` header (RFC 7240). */
export const preferredCode = (prefer: unknown): string | undefined =>
  /(?:^|[,;])\s*code\s*=\s*"?([^\s",;]*)/i.exec(`${prefer ?? ''}`)?.[1];

/** The body that `Accept` rates highest (RFC 9110, 12.5.1). Ties go to JSON, then to the first. */
export function chooseBody(bodies: DeclaredBody[], accept: unknown): DeclaredBody {
  const ranges = `${accept ?? '*/*'}`
    .split(',')
    .map((type) => ({ type, quality: Number(/;\s*q=([\d.]+)/i.exec(type)?.[1] ?? 1) }))
    .sort((a, b) => narrowestFirst(a.type, b.type));
  const rate = (body: DeclaredBody): number => {
    const own = mediaTypeOf(body);
    const range = ranges.find(({ type }) => coversType(type, own) || coversType(own, type));
    const isNamed = range && !isTypeRange(range.type);
    // Both bonuses are below the smallest step of a quality.
    const bonus = (isNamed && range.quality ? 0.0002 : 0) + (isJsonType(own) ? 0.0001 : 0);
    return (range?.quality || 0) + bonus;
  };
  return bodies.reduce((best, body) => (rate(body) > rate(best) ? body : best));
}
