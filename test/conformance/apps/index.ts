// What every host serves. These modules import only `tenon-rest` and validators, and use no Node
// API, so that a separately built application can serve them too.
import type { AppRouter } from 'tenon-rest';
import type { ServerOptions } from 'tenon-rest/server';
import { eventsContract, eventsRouter } from './events';
import { mainContract, mainRouter } from './main';
import { tunedContract, tunedOptions, tunedRouter } from './tuned';

export interface App {
  name: 'main' | 'tuned' | 'events';
  contract: AppRouter;
  /** From `implement`. */
  router: any;
  options: ServerOptions;
  /** A mount path or prefix to serve the contract under. */
  prefix?: '/tenants/:tenant';
}

export const apps: Record<App['name'], App> = {
  main: { name: 'main', contract: mainContract, router: mainRouter, options: {} },
  tuned: {
    name: 'tuned',
    contract: tunedContract,
    router: tunedRouter,
    options: tunedOptions,
    prefix: '/tenants/:tenant',
  },
  events: {
    name: 'events',
    contract: eventsContract,
    router: eventsRouter,
    options: { responseValidation: true },
  },
};
