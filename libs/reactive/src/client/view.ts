import { deriveLayer } from '../data/derive';
import { valueAt, type Data } from '../data/paths';
import type { ContractModel } from '../model/model';
import { isWithin, listFields, type DerivedNode } from '../model/nodes';
import { isSameValue } from './snapshot';

/** The data that has travelled, and the same with the client's derived fields. */
export interface View {
  source: Data;
  data: Data;
}

const views = /* @__PURE__ */ new WeakMap<Data, View>();

/** The derived fields whose declared dependencies are all as they were. */
function unchangedFields(model: ContractModel, before: Data, after: Data): Set<DerivedNode> {
  const changed = model.fields
    .map(({ path }) => path)
    .filter((path) => !isSameValue(valueAt(before, path), valueAt(after, path)));
  const outsideLists = new Set(listFields(model.shape, false).map(([, node]) => node));
  const unchanged = new Set<DerivedNode>();
  for (const node of model.derived.filter(({ layer }) => layer === 'client')) {
    const isTouched = (dependency: string): boolean =>
      changed.some((path) => isWithin(path, dependency) || isWithin(dependency, path));
    if (outsideLists.has(node) && node.dependencies?.some(isTouched) === false) unchanged.add(node);
    else changed.push(node.path);
  }
  return unchanged;
}

/** Derives the client's fields, once for each value however many components read it. */
export function viewOf(model: ContractModel, source: Data, previous: View | undefined): View {
  if (!views.has(source)) {
    const unchanged = previous && unchangedFields(model, previous.source, source);
    const data = deriveLayer(model, source, 'client', (node, compute) =>
      unchanged?.has(node) ? valueAt(previous!.data, node.path) : compute(),
    );
    views.set(source, { source, data });
  }
  return views.get(source)!;
}
