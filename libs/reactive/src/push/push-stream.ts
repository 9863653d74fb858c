import type { Push } from '../wire/names';
import { splitWatchId } from './push-request';
import { Watch } from './watch';
import { pushWithoutData, WatchLane, type LaneHost, type WatchedContract } from './watch-lane';

/** The subscriptions of one connection. It holds at most one unsent push for each. */
export class PushStream {
  readonly #watches: Watch[] = [];
  readonly #lanes = new Map<WatchedContract, WatchLane>();

  constructor(
    ids: Iterable<string>,
    contracts: ReadonlyMap<string, WatchedContract>,
    private readonly host: LaneHost,
  ) {
    for (const id of ids) {
      const contract = contracts.get(splitWatchId(id).name);
      // A newer page may know a contract that this server does not; its others still work.
      if (!contract) host.outbox.add(pushWithoutData(id, 404));
      else this.#watches.push(new Watch(id, this.#laneOf(contract)));
    }
  }

  /** Sends the current value of every subscription. */
  catchUp(): void {
    for (const watch of this.#watches) watch.notify();
  }

  /** The next push, or `undefined` once it is closed. */
  take(): Promise<Push | undefined> {
    const push = this.host.outbox.take();
    for (const lane of this.#lanes.values()) lane.askForTurn();
    return push;
  }

  close(): void {
    for (const lane of this.#lanes.values()) lane.close();
    for (const watch of this.#watches) {
      watch.stop();
      this.host.index.setTags(watch, []);
    }
    this.host.outbox.close();
  }

  #laneOf(contract: WatchedContract): WatchLane {
    if (!this.#lanes.has(contract)) this.#lanes.set(contract, new WatchLane(contract, this.host));
    return this.#lanes.get(contract)!;
  }
}
