import type { Command } from '../command';

/** Every command, in the order of the help. Each is loaded only when it is called. */
export const commands: Record<string, () => Promise<{ command: Command }>> = {
  init: () => import('./init'),
  openapi: () => import('./openapi'),
  diff: () => import('./diff'),
  'from-ts-rest': () => import('./from-ts-rest'),
};
