import { plural } from '@tenon/toolkit';
import { variableFor, type SkippedCheck, type VerifyReport } from '@tenon/verify';
import { printable, type Output } from '../../output';

const ROUTES_PER_REASON = 8;

function printSkipped(skipped: SkippedCheck[], { line, style }: Output): void {
  const byReason = new Map<string, string[]>();
  for (const { route, reason } of skipped)
    byReason.set(reason, [...(byReason.get(reason) ?? []), route]);
  for (const [reason, routes] of byReason) {
    line(`${style.yellow('skipped')} ${printable(reason)}`);
    for (const route of routes.slice(0, ROUTES_PER_REASON)) line(`  ${printable(route)}`);
    const more = routes.length - ROUTES_PER_REASON;
    if (more > 0) line(style.dim(`  and ${more} more, which --json lists`));
  }
  if (skipped.length) line();
}

export function printReport(report: VerifyReport, secrets: string[], output: Output): void {
  const { line, style } = output;
  const { findings, skipped } = report;
  printSkipped(skipped, output);
  for (const { code, route, request, status, message, details, curl } of findings) {
    line(`${style.red(code)} ${style.bold(printable(route))}`);
    const sent = request === 'valid' ? 'A valid request' : `A request whose ${request}`;
    line(printable(`  ${sent}${status ? ` got ${status}` : ''}: ${message}`));
    for (const detail of details) line(`    ${printable(detail)}`);
    line(`  ${style.dim(curl)}\n`);
  }
  if (findings.length && secrets.length) {
    line(`The curl lines read your --header values from ${secrets.map(variableFor).join(', ')}.`);
  }
  const verdict = findings.length
    ? style.red(plural(findings.length, 'finding'))
    : style.green('No findings');
  const rest = skipped.length ? `; ${skipped.length} skipped` : '';
  line(
    `${verdict} in ${plural(report.requests, 'request')} to ${plural(report.routes, 'route')}${rest}`,
  );
}
