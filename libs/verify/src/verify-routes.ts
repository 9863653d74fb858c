import { routeLabel, type AppRoute } from '@tenon/core';
import type { RequestSender } from './request-sender';
import { Planner, type Plan } from './plan';
import type { RequestJudge } from './request-judge';
import type { VerifyReport } from './report';
import { RouteRun, type RouteResult } from './run-plan';
import type { RequestSettings } from './settings';

export interface RunOptions {
  settings: RequestSettings;
  judge: RequestJudge;
  sender: RequestSender;
  concurrency: number;
  onProgress(text: string): void;
}

export const isRead = ({ method }: AppRoute): boolean => method === 'GET' || method === 'HEAD';

/** Reads go first and deletions last, the deepest paths first, so that what `--param` names is still there. */
const phaseOf = ({ route }: Plan): number =>
  isRead(route) ? 0 : route.method === 'DELETE' ? 2 + 1 / route.path.split('/').length : 1;

/** Calls the routes, a few at a time. The report is in the contract's order. */
export async function verifyRoutes(routes: AppRoute[], options: RunOptions): Promise<VerifyReport> {
  const { settings, judge, sender, concurrency, onProgress } = options;
  const plans: Plan[] = [];
  for (const route of routes) {
    onProgress(`Preparing ${plans.length + 1}/${routes.length} ${routeLabel(route)}`);
    plans.push(await new Planner(route, judge, settings).plan());
  }

  const total = plans.reduce((sum, { probes }) => sum + probes.length, 0);
  const outcomes = new Map<Plan, RouteResult>();
  const called = new Set<Plan>();
  for (const phase of new Set(plans.map(phaseOf).sort((a, b) => a - b))) {
    const waiting = plans.filter((plan) => phaseOf(plan) === phase).values();
    const work = async (): Promise<void> => {
      for (const plan of waiting) {
        const onSend = (): void => {
          called.add(plan);
          onProgress(`Calling ${sender.sent + 1}/${total} ${routeLabel(plan.route)}`);
        };
        outcomes.set(plan, await new RouteRun(plan, settings).run(sender, onSend));
      }
    };
    await Promise.all(Array.from({ length: concurrency }, work));
  }
  return {
    url: settings.baseUrl,
    routes: called.size,
    requests: sender.sent,
    findings: plans.flatMap((plan) => outcomes.get(plan)!.findings),
    skipped: plans.flatMap((plan) =>
      outcomes.get(plan)!.skipped.map((reason) => ({ route: routeLabel(plan.route), reason })),
    ),
  };
}
