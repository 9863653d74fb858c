/** Runs a task soon, in an async context that was captured earlier. */
export type RunInContext = (task: () => void) => void;

/**
 * Captures the present async context, as `AsyncLocalStorage.snapshot()` does on Node. A promise's
 * callback runs in the context in which it was attached, whoever resolves the promise.
 */
export function captureContext(): RunInContext {
  const tasks: (() => void)[] = [];
  let wake: () => void;
  function runWhenWoken(): void {
    void new Promise<void>((resolve) => (wake = resolve)).then(() => {
      runWhenWoken();
      for (const task of tasks.splice(0)) task();
    });
  }
  runWhenWoken();
  return (task) => {
    tasks.push(task);
    wake();
  };
}
