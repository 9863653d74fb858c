import { pathVariants, writeVariant, type AppRoute, type PathVariant } from '@tenon/core';
import type { OperationObject, ParameterObject, PathsObject } from 'openapi3-ts';
import { toJson } from '../json';
import { claimName, pascalCase } from '../names';
import { nameRoute, type RouteSlots } from '../operation/slots';

const PLACEHOLDER = /\{([^{}]+)\}/g;

/** One URL pattern of a route. */
interface Placement {
  slots: RouteSlots;
  operation: OperationObject;
  template: string;
  /** Whether the template is the route's `openApiPath`. */
  isChosen: boolean;
  /** The route's own name for each placeholder of the template. */
  names: string[];
  /** The optional parameters that this pattern leaves out. */
  absent: string[];
}

const placeholdersOf = (template: string): string[] =>
  [...template.matchAll(PLACEHOLDER)].map((match) => match[1]!);

function templateOf(variant: PathVariant): string {
  const template = writeVariant(
    variant,
    (name) => `{${name === '*' ? claimName('rest', new Set(variant.names)) : name}}`,
    (text) => text.replace(/[{}]/g, encodeURIComponent),
  );
  return template.startsWith('/') ? template : `/${template}`;
}

/** The path key that the route asks for, which can say what a route's path cannot. */
export function openApiPathOf({ metadata }: AppRoute): string | undefined {
  const key = (metadata as { openApiPath?: unknown } | undefined)?.openApiPath;
  return typeof key === 'string' ? key : undefined;
}

function chosenTemplate(slots: RouteSlots, names: string[]): string | undefined {
  const template = openApiPathOf(slots.route);
  if (template === undefined) return undefined;
  const [path = ''] = template.split(/[?#]/);
  if (path.startsWith('/') && placeholdersOf(path).length === names.length) return template;
  throw new Error(
    `The openApiPath '${template}' of ${nameRoute(slots)} must start with / ` +
      "and have one {placeholder} for each of the path's parameters",
  );
}

function placementsOf(slots: RouteSlots, operation: OperationObject): Placement[] {
  const variants = pathVariants(slots.route.path);
  const all = variants[0]!.names;
  const chosen = chosenTemplate(slots, all);
  return variants.map((variant, index) => ({
    slots,
    operation,
    template: (index === 0 && chosen) || templateOf(variant),
    isChosen: index === 0 && !!chosen,
    names: variant.names,
    absent: all.filter((name) => !variant.names.includes(name)),
  }));
}

/** The operation with the path parameters of `key`, under the names that they have there. */
function operationAt(
  key: string,
  { operation, names, absent }: Placement,
  ids: Set<string>,
): OperationObject {
  const placeholders = placeholdersOf(key);
  if (absent.length === 0 && names.every((name, i) => name === placeholders[i])) return operation;
  const copy = toJson(operation);
  copy.parameters &&= (copy.parameters as ParameterObject[]).flatMap((parameter) => {
    if (parameter.in !== 'path') return [parameter];
    if (absent.includes(parameter.name)) return [];
    return [{ ...parameter, name: placeholders[names.indexOf(parameter.name)] ?? parameter.name }];
  });
  if (absent.length > 0)
    copy.operationId &&= claimName(`${copy.operationId}Without${pascalCase(absent)}`, ids);
  if (copy.operationId === undefined) delete copy.operationId;
  return copy;
}

/**
 * Puts each operation under its paths. OpenAPI has no optional path parameter, so such a route gets
 * a path with it and one without. Paths that differ only in their parameters' names are one path
 * there, and take the names of the first.
 */
export function writePaths(operations: [RouteSlots, OperationObject][]): PathsObject {
  const keys = new Map<string, string>();
  const placed = new Map<string, Placement & { key: string }>();
  for (const placement of operations.flatMap(([slots, operation]) =>
    placementsOf(slots, operation),
  )) {
    const { slots, template } = placement;
    const usual = template.replace(PLACEHOLDER, '{}');
    // Some documents have both /{id} and /{name}, so a key that a route asks for may stand apart.
    const standsApart =
      placement.isChosen &&
      placed.has(`${slots.route.method} ${usual}`) &&
      keys.get(usual) !== template;
    const pattern = standsApart ? template : usual;
    if (!keys.has(pattern)) keys.set(pattern, template);
    const address = `${slots.route.method} ${pattern}`;
    const rival = placed.get(address);
    if (rival?.absent.length === 0 && placement.absent.length === 0) {
      throw new Error(
        `${nameRoute(rival.slots)} and ${nameRoute(slots)} have the same method and path`,
      );
    }
    // As on the server, a route declared for this very path beats another's shortened form.
    if (!rival || placement.absent.length === 0)
      placed.set(address, { ...placement, key: keys.get(pattern)! });
  }

  const ids = new Set(operations.flatMap(([, operation]) => operation.operationId ?? []));
  const paths: PathsObject = {};
  for (const placement of placed.values()) {
    const { key, slots } = placement;
    (paths[key] ??= {})[slots.route.method.toLowerCase()] = operationAt(key, placement, ids);
  }
  return paths;
}
