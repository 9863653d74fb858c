import type { Command } from '../command';

/** Every command, in the order of the help. Each is loaded only when it is called. */
export const commands: Record<string, () => Promise<{ command: Command }>> = {
  init: () => import('./init'),
  openapi: () => import('./openapi'),
  mock: () => import('./mock'),
  diff: () => import('./diff'),
  verify: () => import('./verify'),
  validate: () => import('./validate'),
  compile: () => import('./compile'),
  diagnose: () => import('./diagnose'),
  migrate: () => import('./migrate'),
  import: () => import('./import'),
  'from-ts-rest': () => import('./from-ts-rest'),
};
