import type { Layer } from '../declare/types';
import { cycleMessage } from '../model/derived-order';
import type { ContractModel } from '../model/model';
import { LAYERS, type DerivedNode, type FieldNode, type ObjectNode } from '../model/nodes';
import type { Data } from './paths';

/** Gives a derived field's value, which it may take from elsewhere than `compute`. */
export type Evaluate = (node: DerivedNode, compute: () => unknown) => unknown;

/** Members that `await` and `JSON.stringify` look for on any object. */
const PROBES = ['then', 'toJSON'];

const holdsDerived = (node: FieldNode): boolean =>
  node.kind === 'derived' ||
  (node.kind === 'array' && holdsDerived(node.item)) ||
  (node.kind === 'object' && [...node.fields.values()].some(holdsDerived));

/**
 * A copy of the data with one layer's fields added. Each is computed when it is first read, so the
 * order is right even for fields that do not declare their dependencies.
 */
export function deriveLayer(
  model: ContractModel,
  data: Data,
  layer: Layer,
  evaluate: Evaluate = (_, compute) => compute(),
): Data {
  if (!model.derived.some((node) => node.layer === layer)) return data;
  const trail: string[] = [];
  const due: (() => unknown)[] = [];
  const traps: (() => unknown)[] = [];
  const fail = (message: string): never => {
    throw new TypeError(`Contract ${model.name}: ${message}`);
  };

  const contextOf = (parent: ObjectNode, siblings: Data): object =>
    new Proxy(siblings, {
      has: (_, name) => name in siblings || name in root,
      get(_, name) {
        if (typeof name === 'symbol' || parent.fields.has(name)) return Reflect.get(siblings, name);
        if (name === '$root') return root;
        if (model.shape.fields.has(name) || name in root || PROBES.includes(name))
          return root[name];
        return fail(`${trail.at(-1)} depends on ${name}, which is not in the shape`);
      },
    });

  function defer(node: DerivedNode, name: string, parent: ObjectNode, owner: Data): void {
    let isRunning = false;
    function get(): unknown {
      if (node.layer !== layer) {
        fail(
          `${trail.at(-1)} runs before ${node.path}, which it reads. Add that to its dependencies.`,
        );
      }
      if (isRunning) fail(cycleMessage(trail, node.path));
      isRunning = true;
      trail.push(node.path);
      const value = evaluate(node, () => node.compute(contextOf(parent, owner)));
      trail.pop();
      if (value instanceof Promise) fail(`${node.path} must be derived synchronously`);
      Object.defineProperty(owner, name, { value, enumerable: true, writable: true });
      return value;
    }
    Object.defineProperty(owner, name, { get, configurable: true, enumerable: false });
    if (node.layer === layer) due.push(() => owner[name]);
    else traps.push(() => delete owner[name]);
  }

  function prepare(node: FieldNode, value: unknown): unknown {
    if (!holdsDerived(node)) return value;
    if (node.kind === 'array') return (value as unknown[]).map((item) => prepare(node.item, item));
    if (node.kind !== 'object') return value;
    const copy = { ...(value as Data) };
    for (const [name, child] of node.fields) {
      if (child.kind === 'derived') {
        if (LAYERS.indexOf(child.layer) >= LAYERS.indexOf(layer)) defer(child, name, node, copy);
      } else if (name in copy) copy[name] = prepare(child, copy[name]);
    }
    return copy;
  }

  const root = prepare(model.shape, data) as Data;
  for (const step of [...due, ...traps]) step();
  return root;
}
