import { readFileSync } from 'node:fs';

/** The version of the running package. The source and the build lie equally deep in it. */
export const ownVersion = (): string =>
  JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8')).version;
