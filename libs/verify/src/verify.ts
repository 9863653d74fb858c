import { routeLabel, type AppRoute } from '@tenon/core';
import type { Caller } from './caller';
import { Planner, type Plan } from './plan';
import type { Referee } from './referee';
import type { Report } from './report';
import { RouteRun, type Outcome } from './run-plan';
import type { Settings } from './settings';

export interface Verification {
  settings: Settings;
  referee: Referee;
  caller: Caller;
  concurrency: number;
  progress(text: string): void;
}

export const isRead = ({ method }: AppRoute): boolean => method === 'GET' || method === 'HEAD';

/** Reads go first and deletions last, the deepest paths first, so that what `--param` names is still there. */
const phaseOf = ({ route }: Plan): number =>
  isRead(route) ? 0 : route.method === 'DELETE' ? 2 + 1 / route.path.split('/').length : 1;

/** Calls the routes, a few at a time. The report is in the contract's order. */
export async function verifyRoutes(
  routes: AppRoute[],
  verification: Verification,
): Promise<Report> {
  const { settings, referee, caller, concurrency, progress } = verification;
  const plans: Plan[] = [];
  for (const route of routes) {
    progress(`Preparing ${plans.length + 1}/${routes.length} ${routeLabel(route)}`);
    plans.push(await new Planner(route, referee, settings).plan());
  }

  const total = plans.reduce((sum, { probes }) => sum + probes.length, 0);
  const outcomes = new Map<Plan, Outcome>();
  const called = new Set<Plan>();
  for (const phase of new Set(plans.map(phaseOf).sort((a, b) => a - b))) {
    const waiting = plans.filter((plan) => phaseOf(plan) === phase).values();
    const work = async (): Promise<void> => {
      for (const plan of waiting) {
        const onSend = (): void => {
          called.add(plan);
          progress(`Calling ${caller.sent + 1}/${total} ${routeLabel(plan.route)}`);
        };
        outcomes.set(plan, await new RouteRun(plan, settings).run(caller, onSend));
      }
    };
    await Promise.all(Array.from({ length: concurrency }, work));
  }
  return {
    url: settings.baseUrl,
    routes: called.size,
    requests: caller.sent,
    findings: plans.flatMap((plan) => outcomes.get(plan)!.findings),
    skipped: plans.flatMap((plan) =>
      outcomes.get(plan)!.skipped.map((reason) => ({ route: routeLabel(plan.route), reason })),
    ),
  };
}
