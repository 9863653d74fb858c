import { listRoutes, parsePath, type ContractRouter } from '@tenon/core';
import { withoutShadowedRoutes } from '@tenon/loader';
import { didYouMean, naming, ToolError, type ToolContext } from '@tenon/toolkit';
import type { VerifyReport } from './report';
import { RequestJudge } from './request-judge';
import { RequestSender } from './request-sender';
import { selectRoutes } from './select-routes';
import type { RequestSettings } from './settings';
import { verifyRoutes } from './verify-routes';

export interface VerifyOptions
  extends Omit<RequestSettings, 'params'>, Pick<ToolContext, 'onWarning' | 'onProgress'> {
  /** What errors call the contract. */
  label: string;
  /** Real values for path parameters. */
  params: [name: string, value: string][];
  /** The routes or routers to call. An empty list means all. */
  only: string[];
  /** Whether methods other than GET and HEAD are sent. */
  writes: boolean;
  concurrency: number;
}

export interface VerifyResult {
  report: VerifyReport;
  /** Why the server stopped answering midway, if it did. The report is then incomplete. */
  unreachable?: string;
}

const parameterNames = (contract: ContractRouter): string[] =>
  listRoutes(contract)
    .flatMap(({ route }) => parsePath(route.path))
    .flatMap((part) => (typeof part === 'string' ? [] : part.name));

function checkPathParams(params: VerifyOptions['params'], contract: ContractRouter): void {
  const known = parameterNames(contract);
  for (const [name, value] of params) {
    if (!known.includes(name))
      throw new ToolError(`--param: no path has a parameter "${name}"${didYouMean(name, known)}`);
    if (!value) throw new ToolError(`--param: the path parameter "${name}" cannot be empty`);
  }
}

/** Calls a running server, and reports where it breaks its contract. */
export async function verifyServer(
  fullContract: ContractRouter,
  options: VerifyOptions,
): Promise<VerifyResult> {
  const { label, concurrency, onProgress } = options;
  const contract = withoutShadowedRoutes(fullContract, options.onWarning);
  checkPathParams(options.params, contract);
  const settings: RequestSettings = { ...options, params: Object.fromEntries(options.params) };
  const { routes, skipped } = selectRoutes(contract, options.only, options.writes);
  const sender = new RequestSender(settings);
  const judge = naming(label, () => new RequestJudge(contract, settings));
  const report = await verifyRoutes(routes, { settings, sender, judge, concurrency, onProgress });
  report.skipped.push(...skipped);

  // A run that has checked nothing must not pass.
  if (!sender.sent) {
    const [first] = report.skipped;
    const why = first ? `skipped ${first.route}: ${first.reason}` : 'it has no routes';
    throw new ToolError(`${label}: nothing to send; ${why}`);
  }
  if (!sender.answered)
    throw new ToolError(`cannot reach ${settings.baseUrl}: ${sender.lastFailure}`);
  return { report, unreachable: sender.unreachable };
}
