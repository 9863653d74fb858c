import { basename } from 'node:path';
import { isCodeFile } from '@tenon/loader';
import { encodingOf, messageOf, parseJson } from '@tenon/toolkit';
import { notesFor, type Note } from './notes';
import { rewriteManifest } from './rewrite-manifest';
import { rewriteSource } from './rewrite-source';

const holdsCode = (file: string): boolean =>
  isCodeFile(file) || /\.(vue|svelte|astro|mdx)$/.test(file);

/** Code, and the settings that may name a package. A lock file is the package manager's to change. */
export const mayNamePackage = (file: string): boolean =>
  (holdsCode(file) || /\.(json[c5]?|ya?ml|toml|patch)$|(^|\/)\.\w+rc$/.test(file)) &&
  !/(-lock|shrinkwrap)\.(json|yaml)$|(^|\/)\.pnp\./.test(file);

/** Text that turns back into the very same bytes. All that is rewritten is ASCII, so no code page matters. */
function open(bytes: Buffer): { text: string; toBytes(text: string): Buffer } {
  const encoding = bytes.length % 2 ? 'utf-8' : encodingOf(bytes);
  const unit = encoding.startsWith('utf-16') ? 'utf16le' : 'latin1';
  const ordered = (buffer: Buffer): Buffer =>
    encoding === 'utf-16be' ? Buffer.from(buffer).swap16() : buffer;
  return {
    text: ordered(bytes).toString(unit),
    toBytes: (text) => ordered(Buffer.from(text, unit)),
  };
}

/** A file's new bytes, if it changes, and what it still needs from a person. */
export function migrateFile(
  file: string,
  bytes: Buffer,
  range: string,
): { bytes?: Buffer; notes: Note[] } {
  const { text, toBytes } = open(bytes);
  let rewritten = holdsCode(file) ? rewriteSource(text) : text;
  if (basename(file) === 'package.json' && text.includes('@ts-rest/')) {
    try {
      parseJson(text.slice(text.indexOf('{')));
    } catch (error) {
      return {
        notes: [
          { file, line: 1, code: 'unreadable', message: `Left as it is: ${messageOf(error)}` },
        ],
      };
    }
    rewritten = rewriteManifest(text, range);
  }
  return {
    bytes: rewritten === text ? undefined : toBytes(rewritten),
    notes: notesFor(file, rewritten, holdsCode(file)),
  };
}
