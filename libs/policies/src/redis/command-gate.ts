import { RedisTimeout, within } from './deadline';
import type { Driver } from './driver';
import type { OnUnreachable } from './failover-search';

/** However long the timeout, a node is not sent more than this once it has been quiet for a second. */
const MAX_WAITING = 10_000;
const QUIET_MS = 1000;

/** What is known of a node that has commands in flight, or has stopped answering. */
interface NodeState {
  /** The commands that the client holds, whether or not they have timed out. */
  unsettled: number;
  /** Those among them that a caller still waits for. */
  waiting: number;
  quietSince: number;
  /** While the node is silent: when a command may next try it, and the wait that led to that. */
  probe?: { at: number; afterMs: number };
}

/**
 * Keeps commands out of a client's queue while their node is away. There they would hold requests
 * up, grow without bound, and be carried out long after their requests had been answered.
 */
export class CommandGate {
  readonly #nodes = new Map<string | undefined, NodeState>();
  #hasBeenReady = false;

  constructor(
    private readonly driver: Pick<Driver, 'nodeOf' | 'isReady'>,
    private readonly timeoutMs: number,
    private readonly onUnreachable: OnUnreachable,
  ) {}

  /** `onLate` hears an answer that comes after this has rejected for want of one. */
  async send<T>(key: string, command: () => Promise<T>, onLate?: (answer: T) => void): Promise<T> {
    const node = this.driver.nodeOf(key);
    const state = this.#admit(node);
    const pending = command();
    let isLate = false;
    const settled = (): void => this.#settled(node, state, isLate);
    if (!state.waiting++) state.quietSince = Date.now();
    state.unsettled++;
    this.#nodes.set(node, state);
    pending.then(settled, settled);
    try {
      return await within(this.timeoutMs, pending);
    } catch (error) {
      if (error instanceof RedisTimeout) {
        isLate = true;
        state.probe ??= this.#probeAfter(this.timeoutMs);
        pending.then(
          (answer) => {
            if (!state.unsettled) this.#reopen(node, state);
            onLate?.(answer);
          },
          () => {},
        );
        this.onUnreachable(node);
      }
      throw error;
    } finally {
      state.waiting--;
    }
  }

  #admit(node: string | undefined): NodeState {
    // Commands may wait for the first connection, which a lazy client does not make without one.
    if (this.driver.isReady(node)) this.#hasBeenReady = true;
    else if (this.#hasBeenReady) {
      this.#nodes.delete(node);
      this.#refuse(node, 'Redis is not connected');
    }
    const state = this.#nodes.get(node) ?? { unsettled: 0, waiting: 0, quietSince: 0 };
    const { probe, waiting, quietSince } = state;
    const isFull = waiting >= MAX_WAITING && Date.now() - quietSince > QUIET_MS;
    if (isFull || (probe && Date.now() < probe.at)) this.#refuse(node, 'Redis is not answering');
    // Each probe stays in the client until the node answers, so they come further and further apart.
    if (probe) state.probe = this.#probeAfter(2 * probe.afterMs);
    return state;
  }

  #refuse(node: string | undefined, message: string): never {
    this.onUnreachable(node);
    throw new Error(message);
  }

  #settled(node: string | undefined, state: NodeState, isLate: boolean): void {
    // node-redis answers what it has queued a moment before it calls itself ready.
    this.#hasBeenReady ||= this.driver.isReady(node);
    state.unsettled--;
    state.quietSince = Date.now();
    if (!isLate) this.#reopen(node, state);
    else if (state.probe && state.probe.afterMs > this.timeoutMs) {
      state.probe = this.#probeAfter(this.timeoutMs);
    }
  }

  #reopen(node: string | undefined, state: NodeState): void {
    state.probe = undefined;
    if (!state.unsettled && this.#nodes.get(node) === state) this.#nodes.delete(node);
  }

  #probeAfter(afterMs: number): NodeState['probe'] {
    return { at: Date.now() + afterMs, afterMs };
  }
}
