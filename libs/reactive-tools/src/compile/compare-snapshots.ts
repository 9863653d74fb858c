import { diffDocuments, LEVELS, type Change, type RouteChange } from '@tenon/diff';
import { contractPath } from '@tenon/reactive';
import { ToolError } from '@tenon/toolkit';
import { loadContracts } from '../workspace/load-contracts';
import { openWorkspace } from '../workspace/workspace';
import { readSnapshot, snapshotFile, takeSnapshot, type SnapshotEntry } from './snapshot';

const NO_API = { openapi: '3.1.0', paths: {} };

const changed = (what: string, was: unknown, is: unknown): string =>
  `${what} changed from ${was ?? 'none'} to ${is ?? 'none'}`;

/** A weaker promise breaks no request, so it is only a warning. */
function* promiseChanges(before: SnapshotEntry, after: SnapshotEntry): Generator<RouteChange> {
  if (before.version !== after.version) {
    const message = changed('version', before.version, after.version);
    yield { level: 'safe', code: 'version-changed', message };
  }
  const [old, current] = [before.constraints, after.constraints];
  const isStronger = {
    latencyMs: (current.latencyMs ?? Infinity) < (old.latencyMs ?? Infinity),
    freshnessMs: (current.freshnessMs ?? Infinity) < (old.freshnessMs ?? Infinity),
    availability: (current.availability ?? 0) > (old.availability ?? 0),
    fallback: current.fallback === 'cachedVersion',
  };
  for (const name of Object.keys(isStronger) as (keyof typeof isStronger)[]) {
    if (old[name] === current[name]) continue;
    const message = changed(name, old[name], current[name]);
    yield { level: isStronger[name] ? 'safe' : 'warning', code: 'constraint-changed', message };
  }
  for (const field of Object.keys({ ...before.reactivity, ...after.reactivity })) {
    const [was, is] = [before.reactivity[field], after.reactivity[field]];
    if (was === is) continue;
    const level = !was || was === 'static' ? 'safe' : 'warning';
    yield { level, code: 'reactivity-changed', field, message: changed('reactivity', was, is) };
  }
}

/** The changes to one contract, route by route, the gravest of each route first. */
export function compareEntries(
  name: string,
  before?: SnapshotEntry,
  after?: SnapshotEntry,
): Change[] {
  const route = `GET ${contractPath(name)}`;
  const promises = before && after ? [...promiseChanges(before, after)] : [];
  return [
    ...diffDocuments(before?.api ?? NO_API, after?.api ?? NO_API),
    ...promises.map(({ level, code, ...rest }) => ({ level, code, route, ...rest })),
  ].sort(
    (a, b) =>
      a.route.localeCompare(b.route, 'en') || LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level),
  );
}

/** What `tenon diff` lists when it is given no sides. */
export async function changesSinceSnapshot(cwd: string, config?: string): Promise<Change[]> {
  const workspace = await openWorkspace(cwd, config);
  const before = readSnapshot(workspace);
  if (!before) {
    throw new ToolError(
      `${snapshotFile(workspace)}: no such file; run tenon compile first, or name OLD and NEW`,
    );
  }
  const after = takeSnapshot(await loadContracts(workspace));
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((name) =>
    compareEntries(name, before.get(name), after.get(name)),
  );
}
