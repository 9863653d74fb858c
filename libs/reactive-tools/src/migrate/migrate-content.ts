import { acceptResolved, isOlderVersion, type ContractModel } from '@tenon/reactive';
import { isPlainObject } from '@tenon/schema';
import { messageOf, ToolError } from '@tenon/toolkit';
import { modelNamed, type FoundContract } from '../workspace/load-contracts';
import type { SavedFile } from './saved-file';

/** What data that does not say so itself belongs to. */
export interface DataOrigin {
  contract: string;
  version: string;
}

/** Saved data says its version, which is what keeps it from being migrated twice. */
interface SavedRecord extends DataOrigin {
  data: unknown;
}

export interface MigratedContent {
  content: unknown;
  migrated: number;
  current: number;
  failures: string[];
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  isPlainObject(value) && ['contract', 'version', 'data'].every((name) => name in value);

function recordOf(value: unknown, label: string, origin: DataOrigin | undefined): SavedRecord {
  if (!isRecord(value)) {
    if (origin) return { ...origin, data: value };
    throw new ToolError(
      `${label}: is not { "contract", "version", "data" }; for bare data, pass --contract and --from`,
    );
  }
  const { contract, version } = value;
  // As a number, version 1.10 would be version 1.1.
  if (typeof contract !== 'string' || typeof version !== 'string' || !version.trim()) {
    throw new ToolError(`${label}: "contract" and "version" must be text, in quotes`);
  }
  return { ...value, contract: contract.trim(), version: version.trim(), data: value.data };
}

/** JSON would silently turn these into `{}` or `null`. */
function refuseLoss(name: string, value: unknown): unknown {
  const isLost =
    value instanceof Map ||
    value instanceof Set ||
    (typeof value === 'number' && !Number.isFinite(value));
  if (isLost) throw new Error(`the migration gives "${name}" a value that JSON cannot hold`);
  return value;
}

/** What the migration returns is kept whole, and checked in the form in which it will be saved. */
async function migrate(model: ContractModel, { version, data }: SavedRecord): Promise<unknown> {
  if (!isOlderVersion(version, model.version)) {
    throw new Error(`version ${version} is not older than ${model.name}'s, ${model.version}`);
  }
  if (!model.migration) {
    throw new Error(`${model.name} has no versioning.migration for version ${version}`);
  }
  const json = JSON.stringify((await model.migration(data, version)) ?? null, refuseLoss);
  await acceptResolved(model, JSON.parse(json));
  return JSON.parse(json);
}

/** Migrates a file's record, or its list of records, in memory. */
export async function migrateContent(
  { file, content }: SavedFile,
  contracts: FoundContract[],
  origin: DataOrigin | undefined,
): Promise<MigratedContent> {
  const isList = Array.isArray(content);
  const outcome = { migrated: 0, current: 0, failures: [] as string[] };
  const records: SavedRecord[] = [];
  for (const [index, value] of (isList ? content : [content]).entries()) {
    const label = isList ? `${file}[${index}]` : file;
    const record = recordOf(value, label, origin);
    try {
      const model = modelNamed(record.contract, contracts);
      if (record.version === model.version) outcome.current++;
      else {
        record.data = await migrate(model, record);
        record.version = model.version;
        outcome.migrated++;
      }
    } catch (error) {
      outcome.failures.push(`${label}: ${messageOf(error)}`);
    }
    records.push(record);
  }
  return { ...outcome, content: isList ? records : records[0] };
}
