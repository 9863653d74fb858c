import type { Change } from '@tenon/diff';
import { isOlderVersion } from '@tenon/reactive';
import { listed, plural } from '@tenon/toolkit';
import type { Problem } from '../report';
import { compareEntries } from './compare-snapshots';
import type { Snapshot, SnapshotEntry } from './snapshot';

const CHANGES_SHOWN = 5;

function listChanges(changes: Change[]): string {
  const texts = changes.map(({ route, field, message }) => `${field ?? route}: ${message}`);
  return listed([...new Set(texts)], CHANGES_SHOWN, '; ');
}

/** Why the old entry must stay, if it must. */
function reasonToHold(
  before: SnapshotEntry,
  after: SnapshotEntry | undefined,
  changes: Change[],
): string | undefined {
  if (!after) return 'has been removed, which breaks its clients. Pass';
  if (isOlderVersion(before.version, after.version)) return undefined;
  if (isOlderVersion(after.version, before.version)) {
    return `went back from version ${before.version} to ${after.version}. Restore it, or pass`;
  }
  const breaking = changes.filter(({ level }) => level === 'breaking');
  if (!breaking.length) return undefined;
  return `has ${plural(breaking.length, 'breaking change')} within version ${after.version} (${listChanges(breaking)}). Raise versioning.version, or pass`;
}

/**
 * The next snapshot. A contract's entry stays as it was, so that `tenon diff` goes on failing, until
 * a breaking change comes with a higher version or is accepted. Nothing unsafe is taken in silence.
 */
export function advanceSnapshot(
  old: Snapshot | undefined,
  current: Snapshot,
  acceptsBreaking: boolean,
): { snapshot: Snapshot; problems: Problem[] } {
  const snapshot = new Map(current);
  const problems: Problem[] = [];
  for (const [name, before] of old ?? []) {
    const after = current.get(name);
    const changes = compareEntries(name, before, after);
    const unsafe = changes.filter(({ level }) => level !== 'safe');
    const reason = !acceptsBreaking && reasonToHold(before, after, changes);
    if (reason) {
      snapshot.set(name, before);
      const message = `${name}: ${reason} --accept-breaking to tenon compile. Until then the snapshot keeps it as it was.`;
      problems.push({ level: 'warning', code: 'snapshot-held', message });
    } else if (unsafe.length) {
      const message = `${name}: the snapshot now takes in changes that old clients may notice (${listChanges(unsafe)})`;
      problems.push({ level: 'warning', code: 'snapshot-advanced', message });
    }
  }
  return { snapshot, problems };
}
