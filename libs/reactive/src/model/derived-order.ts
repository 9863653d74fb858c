import {
  isWithin,
  joinPath,
  LAYERS,
  listFields,
  type DerivedNode,
  type FieldNode,
  type ObjectNode,
} from './nodes';

/** Whether a path may go on inside a field, whose members the shape does not list. */
const isOpaque = (node: FieldNode): boolean =>
  node.kind === 'array' ? isOpaque(node.item) : node.kind === 'schema' || node.kind === 'derived';

/** The field that a dependency means. As in the context, a sibling hides a field of the root. */
function locate(fields: Map<string, FieldNode>, owner: string, dependency: string): string {
  const asSibling = joinPath(owner.split('.').slice(0, -1).join('.'), dependency);
  for (const wanted of [asSibling, dependency.replace(/^\$root\./, '')]) {
    for (const [path, node] of fields) {
      if (path === wanted || (isOpaque(node) && isWithin(wanted, path))) return path;
    }
  }
  throw new TypeError(`${owner} depends on ${dependency}, which is not in the shape`);
}

export const cycleMessage = (trail: string[], path: string): string =>
  `derived fields form a cycle: ${[...trail.slice(trail.indexOf(path)), path].join(' → ')}`;

/** The derived fields, each after those that it depends on. It settles their paths and layers. */
export function orderDerived(shape: ObjectNode): DerivedNode[] {
  const fields = new Map(listFields(shape, true));
  const all = [...fields.values()].filter((node): node is DerivedNode => node.kind === 'derived');
  const ordered = new Set<DerivedNode>();

  function visit(node: DerivedNode, trail: string[]): void {
    if (ordered.has(node)) return;
    if (trail.includes(node.path)) throw new TypeError(cycleMessage(trail, node.path));
    node.dependencies &&= node.dependencies.map((path) => locate(fields, node.path, path));
    for (const dependency of node.dependencies ?? []) {
      // Depending on the object around itself means that object's given fields.
      const isAround = dependency !== node.path && isWithin(node.path, dependency);
      for (const other of all.filter(({ path }) => !isAround && isWithin(path, dependency))) {
        visit(other, [...trail, node.path]);
        if (LAYERS.indexOf(other.layer) > LAYERS.indexOf(node.layer)) node.layer = other.layer;
      }
    }
    ordered.add(node);
  }

  for (const node of all) visit(node, []);
  return [...ordered];
}
