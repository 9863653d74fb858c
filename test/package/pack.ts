import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root, run } from './folder';

/** Packs the built package once, into a folder outside the checkout. */
export default async function pack({ provide }) {
  const scratch = mkdtempSync(join(tmpdir(), 'tenon-package-'));
  const output = await run(
    root,
    'npm',
    'pack',
    '--ignore-scripts',
    '--silent',
    '--pack-destination',
    scratch,
  );
  provide('scratch', scratch);
  provide('tarball', join(scratch, output.trim().split('\n').at(-1)!));
  return () => rmSync(scratch, { recursive: true, force: true });
}
