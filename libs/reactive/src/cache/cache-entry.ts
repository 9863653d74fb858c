import { toJson } from '@tenon/schema';
import { hashParts } from '@tenon/policies';
import type { Layer } from '../declare/types';
import { reviveEmbedded } from '../data/embedded-dates';
import { reviveDates, type Data } from '../data/paths';
import { migrateData } from '../data/server-data';
import { isOlderVersion, type ContractModel } from '../model/model';
import { toShape } from '../routes/describe';
import type { Tokens } from './tags';

/** How long a value is served: as it is, and then while it is revalidated. */
export interface Lifetime {
  ttlMs: number;
  staleMs: number;
}

/** A resolved value. */
export interface CacheEntry extends Lifetime {
  data: Data;
  /** As in `Tenon-Stamp`. */
  stamp: number;
  /** When its resolve began. */
  resolvedAt: number;
  tokens: Tokens;
  /** On a negotiator: how the origin has marked it, if it stood in for a current value there. */
  standIn?: 'fallback' | 'stale';
}

/** An entry as JSON, of any version of its contract. */
export interface StoredEntry extends CacheEntry {
  format: number;
  version: string;
  fingerprint: string;
}

const FORMAT = 1;

/** Writes the entries of one contract and layer, and reads those that any version has written. */
export class EntryCodec {
  #fingerprint: Promise<string> | undefined;

  constructor(
    private readonly model: ContractModel,
    private readonly layer: Layer,
  ) {}

  async write(entry: CacheEntry): Promise<string> {
    const { version } = this.model;
    const stored: StoredEntry = {
      format: FORMAT,
      version,
      fingerprint: await this.fingerprint(),
      ...entry,
    };
    return JSON.stringify(stored);
  }

  /** `undefined` for an entry that must be dropped. It rejects if a migration fails. */
  async open(stored: StoredEntry): Promise<CacheEntry | undefined> {
    const { model } = this;
    const { format: _format, version, fingerprint, ...entry } = stored;
    if (version === model.version) {
      if (fingerprint !== (await this.fingerprint())) return undefined;
      return { ...entry, data: reviveDates(model.shape, entry.data, reviveEmbedded) };
    }
    const migrates =
      model.migration && this.layer === 'origin' && isOlderVersion(version, model.version);
    return migrates ? { ...entry, data: await migrateData(model, entry.data, version) } : undefined;
  }

  /** Catches a shape that has changed while its version has not. */
  fingerprint(): Promise<string> {
    const { model, layer } = this;
    return (this.#fingerprint ??= hashParts(
      // A default may come from a factory, and so differ between processes.
      JSON.stringify(
        toShape({ node: model.shape, layers: ['origin', layer] }, 'output'),
        (_, value) =>
          value?.varies === true ? undefined : typeof value === 'bigint' ? toJson(value) : value,
      ),
    ));
  }
}

/** What the store holds, unless it is in another format or damaged. */
export function parseEntry(text: string | undefined): StoredEntry | undefined {
  if (!text?.startsWith(`{"format":${FORMAT},`)) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
