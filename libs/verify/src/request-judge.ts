import { isAppRoute, mapRoutes, type AppRoute, type ContractRouter } from '@tenon/core';
import { implement } from '@tenon/server';
import { createFetchHandler } from '@tenon/serverless';
import { describeIssue } from '@tenon/testing';
import type { RequestSettings } from './settings';
import { toFetchRequest, type WireRequest } from './wire-request';

export type Verdict =
  | { is: 'valid' }
  /** `unclear`: it reaches another route or none, or a schema throws. */
  | { is: 'invalid' | 'unclear'; why: string };

/**
 * Says what the contract makes of a request, by running it through Tenon's own router and pipeline.
 * So `?page=1` is never called invalid for being text. It judges one request at a time.
 */
export class RequestJudge {
  readonly #handle: (request: Request) => Promise<Response>;
  #seen: { route?: AppRoute; verdict?: Verdict } = {};

  constructor(
    contract: ContractRouter,
    private readonly settings: RequestSettings,
  ) {
    const decide = (verdict: Verdict): never => {
      this.#seen.verdict = verdict;
      return { status: 204 } as never;
    };
    const standIn = (route: AppRoute): unknown =>
      implement(route)
        .use((_, next) => ((this.#seen.route = route), next()))
        .onInvalid(({ issues: [first] }) =>
          decide({
            is: 'invalid',
            why: describeIssue({ ...first!, path: [first!.in, ...first!.path] }),
          }),
        )
        .router(() => decide({ is: 'valid' }));
    const router = mapRoutes(contract, (route) => (isAppRoute(route) ? standIn(route) : undefined));
    this.#handle = createFetchHandler(contract, router as never, {
      basePath: new URL(settings.baseUrl).pathname.replaceAll(':', '\\:'),
      jsonQuery: settings.jsonQuery,
      errorHandler: () => {},
    });
  }

  async verdictOn(route: AppRoute, wire: WireRequest): Promise<Verdict> {
    this.#seen = {};
    const response = await this.#handle(toFetchRequest(wire, this.settings));
    const { route: reached, verdict } = this.#seen;
    if (reached !== route) return { is: 'unclear', why: 'its path does not lead to this route' };
    if (verdict) return verdict;
    return response.status === 400
      ? { is: 'invalid', why: 'it cannot be decoded' }
      : {
          is: 'unclear',
          why: response.status === 500 ? 'a schema throws' : `it earns a ${response.status}`,
        };
  }
}
