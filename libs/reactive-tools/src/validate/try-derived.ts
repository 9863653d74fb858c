import {
  deriveLayer,
  LAYERS,
  type ContractModel,
  type DerivedNode,
  type FieldNode,
} from '@tenon/reactive';
import { messageOf } from '@tenon/toolkit';

const SCALARS = { string: 'a', number: 1, boolean: true, URL: '/a' };

function placeholder(node: FieldNode): unknown {
  if (node.kind === 'scalar') return node.type === 'Date' ? new Date(0) : SCALARS[node.type];
  if (node.kind === 'array') return [placeholder(node.item)];
  if (node.kind !== 'object') return {};
  const given = [...node.fields].filter(([, child]) => child.kind !== 'derived');
  return Object.fromEntries(given.map(([name, child]) => [name, placeholder(child)]));
}

/**
 * Runs the derived fields on placeholders, which shows a missing import, and a cycle or an unknown
 * field among dependencies that are not declared. It gives the fault, if there is one.
 */
export function tryDerived(model: ContractModel): string | undefined {
  const prefix = `Contract ${model.name}: `;
  let fault: string | undefined;
  const note = (error: unknown): void => {
    // Any other error may only mean that a placeholder is not what the function expects.
    if (messageOf(error).startsWith(prefix)) fault ??= messageOf(error).slice(prefix.length);
  };
  const evaluate = (node: DerivedNode, compute: () => unknown): unknown => {
    try {
      const value = compute();
      if (value instanceof Promise) value.catch(() => {});
      return value;
    } catch (error) {
      // A browser or an edge runtime has globals that Node lacks.
      if (node.layer === 'origin' && (error as Error | undefined)?.name === 'ReferenceError') {
        fault ??= `${node.path}: ${messageOf(error)}`;
      }
      return note(error);
    }
  };
  try {
    let data = placeholder(model.shape) as Record<string, unknown>;
    for (const layer of LAYERS) data = deriveLayer(model, data, layer, evaluate);
  } catch (error) {
    note(error);
  }
  return fault;
}
