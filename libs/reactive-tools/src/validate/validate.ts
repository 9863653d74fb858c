import type { LatencyCheck } from '../diagnose/check-latency';
import type { ValidationReport } from '../report';
import type { Workspace } from '../workspace/workspace';
import { checkContracts } from './check-contracts';

/** Checks a project's reactive contracts, and writes nothing. */
export async function validate(
  workspace: Workspace,
  latency: LatencyCheck,
): Promise<ValidationReport> {
  const { contracts, problems } = await checkContracts(workspace, latency);
  return { contracts: contracts.map(({ model }) => model.name), problems };
}
