import { plural } from '@tenon/toolkit';
import type { Change } from './change';
import { compareApis } from './compare-apis';
import { loadApi, type DiffOptions } from './load-api';

/** The changes between two versions of an API: contracts, OpenAPI files or `git:REF:PATH`. */
export async function diffVersions(
  old: string,
  current: string,
  options: DiffOptions,
): Promise<Change[]> {
  const before = await loadApi(old, options);
  const after = await loadApi(current, options);
  const unseen = [...after.operations.values()].filter(({ facts }) => facts?.typeOnly.length);
  if (unseen.length) {
    options.onWarning(
      `${current}: c.type() in ${plural(unseen.length, 'route')} cannot be compared, since it does not exist at run time`,
    );
  }
  return compareApis(before, after);
}
