export type Timer = ReturnType<typeof setTimeout>;

/** A timer that does not keep a Node process alive. */
export function backgroundTimer(task: () => void, delayMs: number): Timer {
  const timer = setTimeout(task, delayMs);
  (timer as { unref?(): void }).unref?.();
  return timer;
}
