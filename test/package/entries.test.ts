import { expect, it } from 'vitest';
import { entries, specifierOf } from '../../tools/entries';
import { root, run } from './folder';

// Vitest and bundlers forgive what Node does not, such as a named import from a CommonJS peer.
it.each(Object.keys(entries).map(specifierOf))(
  'gives plain Node the same names from import and require: %s',
  async (entry) => {
    const namesFrom = (load) =>
      run(root, 'node', '-e', `(async () => console.log(Object.keys(${load}).sort()))()`);
    const imported = await namesFrom(`await import('${entry}')`);
    expect(imported).toContain("'");
    expect(await namesFrom(`require('${entry}')`)).toBe(imported);
  },
);
