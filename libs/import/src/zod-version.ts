import { readDocument } from '@tenon/loader';
import { findUp } from '@tenon/toolkit';

/** Why a contract in this folder would not load, if the Zod that it would find is too old. */
export function oldZodWarning(folder: string): string | undefined {
  const manifest = findUp(folder, ['node_modules/zod/package.json']);
  const version = manifest && String(Object(readDocument(manifest, { cwd: folder })).version);
  if (!version || !(parseInt(version) < 4)) return undefined;
  return `the contract needs Zod 4, and this project has ${version}; run npm install zod@4`;
}
