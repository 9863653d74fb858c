import type { Diagnosis, Percentiles } from '@tenon/reactive-tools';
import { plural } from '@tenon/toolkit';
import { printable, type Output } from '../../output';

const times = (figures: Percentiles | null): string | null =>
  figures && `p50 ${figures.p50} ms, p95 ${figures.p95} ms, p99 ${figures.p99} ms`;

export function printDiagnosis(diagnosis: Diagnosis, { line, style }: Output): void {
  const { contract, samples, budgetMs, cache, degraded, violated, failed, misses } = diagnosis;
  const rows = {
    budget: budgetMs === null ? null : `${budgetMs} ms`,
    'round trip': times(diagnosis.roundTrip),
    'in the server': times(diagnosis.server),
    'first request': `${diagnosis.firstMs} ms`,
    replies: `${degraded} degraded, ${violated} violated, ${failed} failed`,
    cache:
      cache &&
      Object.entries(cache)
        .map(([outcome, count]) => `${count} ${outcome}`)
        .join(', '),
  };
  line(`${style.bold(contract)}, over ${plural(samples, 'request')}`);
  for (const [name, value] of Object.entries(rows))
    if (value) line(`  ${name.padEnd(14)} ${value}`);
  line();
  for (const miss of misses) line(`${style.red('✗')} ${printable(miss)}`);
  if (!misses.length && budgetMs !== null) line(`${style.green('✓')} Within its budget`);
  for (const remedy of diagnosis.remedies) line(`  - ${remedy}`);
  for (const caveat of diagnosis.caveats) line(style.dim(caveat));
}
