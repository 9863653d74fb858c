import { afterAll, beforeAll, describe, vi } from 'vitest';
import { policies } from '../policies/topic';
import { apps } from './apps';
import { eventsContract } from './apps/events';
import { mainContract } from './apps/main';
import { tunedContract } from './apps/tuned';
import type { ConformanceHost, RunningApp } from './host';
import type { Subject } from './subject';
import { Target } from './target';
import { bodies } from './topics/bodies';
import { connections } from './topics/connections';
import { errors } from './topics/errors';
import { eventStreams } from './topics/event-streams';
import { limits } from './topics/limits';
import { middleware } from './topics/middleware';
import { options } from './topics/options';
import { paths } from './topics/paths';
import { queries } from './topics/queries';
import { replies } from './topics/replies';
import { roundTrips } from './topics/round-trips';
import { strayBodies } from './topics/stray-bodies';

const topics = [
  paths,
  queries,
  bodies,
  strayBodies,
  limits,
  replies,
  errors,
  middleware,
  options,
  roundTrips,
  connections,
  eventStreams,
  policies,
];

/** Runs the whole suite against one host. */
export function describeConformance(host: ConformanceHost) {
  const subject: Subject = {
    host,
    lacks: (limitation) => host.lacks?.includes(limitation) ?? false,
    main: new Target(mainContract),
    tuned: new Target(tunedContract),
    events: new Target(eventsContract),
  };

  describe(host.name, () => {
    const running: RunningApp[] = [];

    beforeAll(async () => {
      // Hosts log the failures that the suite provokes.
      vi.spyOn(console, 'error').mockImplementation(() => {});
      for (const app of Object.values(apps)) {
        if (app.name === 'events' && subject.lacks('streamed replies')) continue;
        const started = await host.start(app);
        running.push(started);
        subject[app.name].url = started.url + (app.prefix?.replace(':tenant', 'acme') ?? '');
      }
    });

    afterAll(async () => {
      await Promise.all(running.map((app) => app.close()));
      vi.restoreAllMocks();
    });

    for (const topic of topics) topic(subject);
  });
}
