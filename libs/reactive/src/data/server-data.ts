import type { Layer } from '../declare/types';
import type { ContractModel } from '../model/model';
import type { FieldNode } from '../model/nodes';
import { checkValue, type DataForm } from './check';
import { deriveLayer } from './derive';
import type { Data } from './paths';

const ISSUES_SHOWN = 5;

/** The declared fields of a value that the server has made. One that does not fit is its fault. */
export async function conform(
  model: ContractModel,
  value: unknown,
  form: DataForm,
  shape: FieldNode = model.shape,
): Promise<Data> {
  const result = await checkValue(shape, value, form);
  if (!result.issues) return result.value;
  const faults = result.issues
    .slice(0, ISSUES_SHOWN)
    .map(({ path, message }) => `${path?.join('.') || 'the value'}: ${message}`);
  throw new TypeError(
    `Contract ${model.name}: the data does not fit the shape. ${faults.join('; ')}`,
  );
}

const holdsDate = (value: unknown): boolean =>
  value instanceof Date ||
  (typeof value === 'object' && value !== null && Object.values(value).some(holdsDate));

/** Adds the fields of a server's layer, and holds each to its `type`. */
export async function deriveOnServer(
  model: ContractModel,
  data: Data,
  layer: Layer,
): Promise<Data> {
  const derived = deriveLayer(model, data, layer, (node, compute) => {
    const value = compute();
    if (node.type || !holdsDate(value)) return value;
    throw new TypeError(
      `Contract ${model.name}: ${node.path} holds a Date, which would arrive as text. Give derive a type, such as { type: 'Date' }.`,
    );
  });
  if (!model.derived.some((node) => node.layer === layer && node.type)) return derived;
  return conform(model, derived, { layers: ['origin', layer], parsed: true });
}

/** What a resolver has returned, as the origin stores it. */
export const acceptResolved = async (model: ContractModel, value: unknown): Promise<Data> =>
  deriveOnServer(model, await conform(model, value, { layers: [] }), 'origin');

/** The JSON of an older version as this version's data. It rejects with the cause if it cannot be. */
export async function migrateData(
  model: ContractModel,
  json: unknown,
  fromVersion: string,
): Promise<Data> {
  if (!model.migration) {
    throw new TypeError(`Contract ${model.name} has no migration from version ${fromVersion}`);
  }
  return acceptResolved(model, await model.migration(json, fromVersion));
}
