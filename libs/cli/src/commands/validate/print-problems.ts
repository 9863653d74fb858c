import type { Problem } from '@tenon/reactive';
import { isError, type FoundContracts } from '@tenon/reactive-tools';
import { plural } from '@tenon/toolkit';
import { printable, type Output } from '../../output';

function printProblem(problem: Problem, output: Output): void {
  if (!isError(problem))
    return output.warn([problem.message, ...(problem.remedies ?? [])].join(' '));
  output.line(`${output.style.red('✗')} ${printable(problem.message)}`);
  for (const remedy of problem.remedies ?? []) output.line(`  - ${printable(remedy)}`);
}

/** Prints each problem, and then a verdict. */
export function printProblems({ contracts, problems }: FoundContracts, output: Output): void {
  for (const problem of problems) printProblem(problem, output);
  const errors = problems.filter(isError).length;
  const names = contracts.map(({ model }) => model.name).join(', ');
  output.line(errors ? plural(errors, 'error') : `${output.style.green('✓')} Validated ${names}`);
}
