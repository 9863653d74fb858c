import type { ServedRequest } from '@tenon/mock';
import { printable, type Output, type Style } from '../../output';

function paintStatus(status: number | undefined, { green, red, yellow }: Style): string {
  if (status === undefined) return yellow('abandoned');
  if (status >= 500) return red(`${status}`);
  return status >= 400 ? yellow(`${status}`) : green(`${status}`);
}

export function logRequest(served: ServedRequest, { line, style }: Output): void {
  const { method, url, status, durationMs, refusal } = served;
  const time = style.dim(`${Math.round(durationMs)} ms`);
  line(
    `${method} ${printable(url)} ${paintStatus(status, style)} ${time}${refusal ? ` ${refusal}` : ''}`,
  );
}
