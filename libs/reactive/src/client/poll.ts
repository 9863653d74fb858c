import { focusManager } from '@tanstack/react-query';
import { sleep } from '@tenon/fetchers';
import type { ContractModel } from '../model/model';

function whenVisible(signal: AbortSignal): Promise<void> | undefined {
  if (focusManager.isFocused() || signal.aborted) return undefined;
  return new Promise((resolve) => {
    const end = (): void => {
      unsubscribe();
      signal.removeEventListener('abort', end);
      resolve();
    };
    const unsubscribe = focusManager.subscribe(() => focusManager.isFocused() && end());
    signal.addEventListener('abort', end);
  });
}

/** Refreshes each group of polled fields on its interval. A poll that is due on a hidden page waits. */
export function poll(
  { fields }: ContractModel,
  refresh: (paths: string[]) => Promise<void>,
  signal: AbortSignal,
): void {
  async function every(ms: number): Promise<void> {
    const paths = fields.filter(({ intervalMs }) => intervalMs === ms).map(({ path }) => path);
    for (;;) {
      await sleep(ms, signal);
      await whenVisible(signal);
      if (signal.aborted) return;
      await refresh(paths);
    }
  }
  for (const ms of new Set(fields.map(({ intervalMs }) => intervalMs))) if (ms) void every(ms);
}
