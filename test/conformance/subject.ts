import type { eventsContract } from './apps/events';
import type { mainContract } from './apps/main';
import type { tunedContract } from './apps/tuned';
import type { ConformanceHost, Limitation } from './host';
import type { Target } from './target';

/** What each topic tests: a host, and the apps that it is serving. */
export interface Subject {
  host: ConformanceHost;
  lacks(limitation: Limitation): boolean;
  main: Target<typeof mainContract>;
  tuned: Target<typeof tunedContract>;
  events: Target<typeof eventsContract>;
}
