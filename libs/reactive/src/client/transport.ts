import { encodeQuery, getRouteQuery, type ApiResult, type ClientArgs } from '@tenon/core';
import { ContractError } from '../contract-error';
import { reviveDates, type Data } from '../data/paths';
import type { ContractModel } from '../model/model';
import { listFields, type FieldNode } from '../model/nodes';
import { readMarks } from '../wire/marks';
import { contractPath, FIELDS_PARAM } from '../wire/names';
import { updateOf, type Snapshot } from './snapshot';

/** How the server is reached: the same options as a client's. */
export type Connection = Partial<
  Pick<ClientArgs, 'baseUrl' | 'baseHeaders' | 'credentials' | 'api'>
>;

/** One contract with one set of params. */
export interface Target {
  model: ContractModel;
  params: Data;
  /** `Name?params`, the same whatever the order of the params. */
  id: string;
}

export function targetOf(model: ContractModel, params: object = {}): Target {
  const search = encodeQuery(
    Object.fromEntries(Object.entries(params).sort(([a], [b]) => (a < b ? -1 : 1))),
  );
  return { model, params: params as Data, id: `${model.name}?${search}` };
}

/** Sends a request, and throws a `ContractError` for any reply but 200. */
export async function send(
  { baseUrl = '', baseHeaders, credentials, api }: Connection,
  route: Parameters<typeof getRouteQuery>[0],
  args: Data,
): Promise<ApiResult> {
  const reply = await getRouteQuery(route, { baseUrl, baseHeaders, credentials, api })(args);
  if (reply.status !== 200) throw new ContractError(reply.status, reply.body);
  return reply;
}

const embedsSchema = (node: FieldNode | undefined): boolean =>
  node?.kind === 'schema' ||
  (node?.kind === 'array' && embedsSchema(node.item)) ||
  (node?.kind === 'derived' && embedsSchema(node.type)) ||
  (node?.kind === 'object' && listFields(node, false).some(([, field]) => embedsSchema(field)));

/** The data in some JSON. The code that reads validators is loaded only for a shape that has one. */
export async function decode({ name, shape }: ContractModel, json: unknown): Promise<Data> {
  if (typeof json !== 'object' || !json) {
    throw new TypeError(`The reply for ${name} is not JSON. Check the provider's baseUrl.`);
  }
  const embedded = embedsSchema(shape) ? await import('../data/embedded-dates') : undefined;
  return reviveDates(shape, json, (schema, value) => embedded!.reviveEmbedded(schema, value));
}

/** Reads the fields at `paths`, or all of them. */
export async function fetchSnapshot(
  connection: Connection,
  { model, params }: Target,
  signal: AbortSignal | undefined,
  paths?: string[],
): Promise<Snapshot> {
  const { body, headers } = await send(
    connection,
    { method: 'GET', path: contractPath(model.name), responses: {} },
    { query: { ...params, [FIELDS_PARAM]: paths?.join() }, fetchOptions: { signal } },
  );
  const { stamp, latency, cache } = readMarks(headers);
  const fields = paths ?? model.fields.map(({ path }) => path);
  return { ...updateOf(await decode(model, body), fields, stamp), latency, cache };
}

/** Runs a contract's mutation, and gives the data that it answers with. */
export async function sendMutation(
  connection: Connection,
  target: Target,
  input: Data,
): Promise<Data> {
  const { model, params } = target;
  const route = {
    method: 'POST',
    path: contractPath(model.name),
    body: null,
    responses: {},
  } as const;
  return decode(model, (await send(connection, route, { query: params, body: input })).body);
}
