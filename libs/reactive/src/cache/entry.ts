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
export interface Entry extends Lifetime {
  data: Data;
  /** As in `Tenon-Stamp`. */
  stamp: number;
  /** When its resolve began. */
  resolvedAt: number;
  tokens: Tokens;
  /** On a negotiator: how the origin has marked it, if it stood in for a current value there. */
  standIn?: 'fallback' | 'stale';
}

interface StoredEntry extends Entry {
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

  async write(entry: Entry): Promise<string> {
    const { version } = this.model;
    const stored: StoredEntry = {
      format: FORMAT,
      version,
      fingerprint: await this.#shapeHash(),
      ...entry,
    };
    return JSON.stringify(stored);
  }

  /** `undefined` for an entry that must be dropped. It rejects if a migration fails. */
  async read(text: string | undefined): Promise<Entry | undefined> {
    const { model } = this;
    if (!text?.startsWith(`{"format":${FORMAT},`)) return undefined;
    const { format: _format, version, fingerprint, ...entry } = JSON.parse(text) as StoredEntry;
    if (version === model.version) {
      if (fingerprint !== (await this.#shapeHash())) return undefined;
      return { ...entry, data: reviveDates(model.shape, entry.data, reviveEmbedded) };
    }
    const migrates =
      model.migration && this.layer === 'origin' && isOlderVersion(version, model.version);
    return migrates ? { ...entry, data: await migrateData(model, entry.data, version) } : undefined;
  }

  /** Catches a shape that has changed while its version has not. */
  #shapeHash(): Promise<string> {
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

/** The stamp of a stored entry of any version, or 0. */
export const stampIn = (text: string | undefined): number =>
  text?.startsWith(`{"format":${FORMAT},`) ? (JSON.parse(text) as StoredEntry).stamp : 0;
