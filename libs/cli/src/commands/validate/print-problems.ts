import { isError, type Problem, type ValidationReport } from '@tenon/reactive-tools';
import { plural } from '@tenon/toolkit';
import { printable, type Output } from '../../output';

function printProblem(problem: Problem, output: Output): void {
  if (!isError(problem))
    return output.warn([problem.message, ...(problem.remedies ?? [])].join(' '));
  output.line(`${output.style.red('✗')} ${printable(problem.message)}`);
  for (const remedy of problem.remedies ?? []) output.line(`  - ${printable(remedy)}`);
}

/** Prints each problem, and then a verdict. */
export function printProblems({ contracts, problems }: ValidationReport, output: Output): void {
  for (const problem of problems) printProblem(problem, output);
  const errors = problems.filter(isError).length;
  const names = contracts.join(', ');
  output.line(errors ? plural(errors, 'error') : `${output.style.green('✓')} Validated ${names}`);
}
