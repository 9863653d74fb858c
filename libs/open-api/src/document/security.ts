import { sameJson, toJson } from '../json';
import { nameRoute, type RouteSlots } from '../operation/slots';
import type { Dialect } from '../schema/dialect';

/** The schemes of the base document and of every route, checked against the routes that name them. */
export function collectSecuritySchemes(
  routes: RouteSlots[],
  given: Record<string, unknown>,
  dialect: Dialect,
): Record<string, unknown> {
  const schemes = new Map(Object.entries(given));
  const owners = new Map<string, RouteSlots>();
  for (const slots of routes) {
    for (const [name, scheme] of Object.entries(slots.route.securitySchemes ?? {})) {
      const slotSchema = `The security scheme '${name}' of ${nameRoute(slots)}`;
      if (!/^[\w.-]+$/.test(name)) {
        throw new Error(`${slotSchema} needs a name made of letters, digits, '.', '-' and '_'`);
      }
      if (scheme.type === 'mutualTLS' && dialect === '3.0') {
        throw new Error(`${slotSchema} is mutualTLS, which needs openapi: '3.1.0'`);
      }
      if (!schemes.has(name)) {
        schemes.set(name, toJson(scheme));
        owners.set(name, slots);
      } else if (!sameJson(schemes.get(name), scheme)) {
        const owner = owners.get(name);
        throw new Error(
          `${slotSchema} differs from that of ${owner ? nameRoute(owner) : 'the base document'}`,
        );
      }
    }
  }
  for (const slots of routes) {
    for (const [name, scopes] of (slots.route.security ?? []).flatMap(Object.entries)) {
      if (!scopes || schemes.has(name)) continue;
      throw new Error(
        `${nameRoute(slots)} names the security scheme '${name}', which no securitySchemes declares`,
      );
    }
  }
  return Object.fromEntries(schemes);
}
