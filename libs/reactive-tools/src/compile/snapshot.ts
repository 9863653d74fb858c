import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import type { AppRoute } from '@tenon/core';
import { describeContract, readDocument } from '@tenon/loader';
import { sameJson, type InternalOptions } from '@tenon/open-api';
import { contractRoutes, PARTIAL_TYPE, type FieldModel } from '@tenon/reactive';
import { isPlainObject } from '@tenon/schema';
import { ToolError, writeOutput } from '@tenon/toolkit';
import type { FileResult } from '../report';
import type { FoundContract } from '../workspace/load-contracts';
import type { Workspace } from '../workspace/workspace';

/** What one contract has promised its clients. */
export interface SnapshotEntry {
  /** Its `versioning.version`. */
  version: string;
  constraints: {
    latencyMs?: number;
    fallback?: string;
    freshnessMs?: number;
    availability?: number;
  };
  /** How each field stays fresh, for those that say. */
  reactivity: Record<string, string>;
  /** Its routes, as OpenAPI 3.1. */
  api: Record<string, unknown>;
}

/** By contract name. */
export type Snapshot = Map<string, SnapshotEntry>;

const FORMAT = 1;

export const snapshotFile = ({ cwd, root, config }: Workspace): string =>
  relative(cwd, resolve(root, config.output?.snapshot ?? 'tenon.snapshot.json'));

const modesOf = (field: FieldModel): string =>
  [
    field.static && 'static',
    field.realtime && 'realtime',
    field.intervalMs && `polling every ${field.intervalMs} ms`,
    ...[...field.events].sort().map((event) => `on ${event}`),
  ]
    .filter(Boolean)
    .join(', ');

function describeRoutes({
  contract,
  model: { name, version },
}: FoundContract): SnapshotEntry['api'] {
  const options: InternalOptions = {
    markUnreadable: true,
    // The partial reply follows from the whole one, and would show each change twice.
    operationMapper(operation) {
      delete operation.responses[200].content[PARTIAL_TYPE];
      return operation;
    },
  };
  const routes = contractRoutes([contract])[name] as unknown as Record<string, AppRoute>;
  const base = { openapi: '3.1.0', info: { title: name, version } };
  return describeContract(routes, name, base, options);
}

function entryOf(found: FoundContract): SnapshotEntry {
  const { version, latency, freshnessMs, availability, fields } = found.model;
  const modes = fields.map((field) => [field.path, modesOf(field)]).filter(([, text]) => text);
  return {
    version,
    constraints: {
      latencyMs: latency?.maxMs,
      fallback: latency?.fallback,
      freshnessMs,
      availability,
    },
    reactivity: Object.fromEntries(modes),
    api: describeRoutes(found),
  };
}

export const takeSnapshot = (contracts: FoundContract[]): Snapshot =>
  new Map(contracts.map((found) => [found.model.name, entryOf(found)]));

const isEntry = (value: unknown): value is SnapshotEntry =>
  isPlainObject(value) &&
  typeof value.version === 'string' &&
  [value.constraints, value.reactivity, Object(value.api).paths].every(isPlainObject);

/** Nothing, if there is no such file. One that cannot be understood is refused, never replaced. */
export function readSnapshot(workspace: Workspace): Snapshot | undefined {
  const [file, { cwd }] = [snapshotFile(workspace), workspace];
  if (!existsSync(resolve(cwd, file))) return undefined;
  const { tenonSnapshot: format, contracts } = Object(readDocument(file, { cwd }));
  if (format === undefined) throw new ToolError(`${file}: is not a snapshot from tenon compile`);
  if (format !== FORMAT) {
    throw new ToolError(
      `${file}: has snapshot format ${JSON.stringify(format)}, and this Tenon reads only format ${FORMAT}; update tenon-rest`,
    );
  }
  if (isPlainObject(contracts) && Object.values(contracts).every(isEntry)) {
    return new Map(Object.entries(contracts as Record<string, SnapshotEntry>));
  }
  throw new ToolError(`${file}: is damaged; restore it, or delete it and compile again`);
}

/** `old` is what `readSnapshot` gave. A file that says the same keeps its layout. */
export function writeSnapshot(
  snapshot: Snapshot,
  old: Snapshot | undefined,
  workspace: Workspace,
): FileResult {
  const file = snapshotFile(workspace);
  const contracts = Object.fromEntries([...snapshot].sort(([a], [b]) => (a < b ? -1 : 1)));
  if (old && sameJson(contracts, Object.fromEntries(old))) return { file, result: 'unchanged' };
  const text = `${JSON.stringify({ tenonSnapshot: FORMAT, contracts }, null, 2)}\n`;
  return { file, result: writeOutput(file, text, { cwd: workspace.cwd, force: !!old }) };
}
