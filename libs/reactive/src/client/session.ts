import type { QueryClient, QueryObserverOptions, QueryState } from '@tanstack/react-query';
import { isRefusal, isRefused } from '../contract-error';
import { isPushed } from '../model/reactivity';
import type { Push } from '../wire/names';
import { poll } from './poll';
import { PushClient, type StreamOptions } from './push-client';
import { isBehind, merge, updateOf, type Snapshot, type Update } from './snapshot';
import { decode, fetchSnapshot, type Target } from './transport';

/** How the server is reached, and for whom. */
export interface SessionOptions extends StreamOptions {
  /** Names the signed-in user. When it changes, no data or stream of the last one is used again. */
  scope?: string | number | null;
}

export type SnapshotQuery = QueryObserverOptions<Snapshot, Error, Snapshot, Snapshot, unknown[]>;

interface FollowedTarget {
  users: number;
  /** Pushes may come before the first reply, or while one is on its way. */
  pushed: Update;
  stop(): void;
}

/** After this long, a component that mounts or a page that regains focus asks again. */
const STALE_MS = 30_000;
/** How soon a value that only stood in is asked for again. */
const RECOVER_MS = 2000;

/** What the components below one provider share. Making one has no effect until it is used. */
export class Session {
  readonly #following = new Map<string, FollowedTarget>();
  readonly #stream = new PushClient(() => this.options);

  constructor(
    readonly queryClient: QueryClient,
    public options: SessionOptions,
  ) {}

  /** Without `id`, the start of the keys of all a contract's queries. */
  keyOf(name: string, id?: string): unknown[] {
    const { baseUrl = '', scope = null } = this.options;
    return ['contracts', name, baseUrl, scope, ...(id ? [id] : [])];
  }

  queryOf(target: Target): SnapshotQuery {
    const { model, id } = target;
    const queryKey = this.keyOf(model.name, id);
    const changing = model.fields.filter((field) => !field.static).map(({ path }) => path);
    const intervals = model.fields.map(({ intervalMs }) => intervalMs ?? Infinity);
    const { retry } = this.queryClient.getDefaultOptions().queries ?? {};
    return {
      queryKey,
      queryFn: async () => {
        const { data: held, isInvalidated } =
          this.queryClient.getQueryState<Snapshot>(queryKey) ?? {};
        const isWhole =
          !held || isInvalidated || isBehind(held) || changing.length === model.fields.length;
        if (isWhole) return fetchSnapshot(this.options, target, undefined);
        if (!changing.length) return held;
        const update = await fetchSnapshot(this.options, target, undefined, changing);
        return { ...merge(held, update), latency: update.latency, cache: update.cache };
      },
      // It runs at the moment of each write, so nothing can come between the comparison and the write.
      structuralSharing: (held, next) => {
        const { latency, cache } = next as Snapshot;
        const merged = merge((held ?? next) as Snapshot, next as Snapshot);
        return { ...merge(merged, this.#following.get(id)?.pushed), latency, cache };
      },
      staleTime: Math.min(STALE_MS, model.freshnessMs ?? Infinity, ...intervals),
      refetchInterval: ({ state }) => isBehind(state.data) && !isRefused(state.error) && RECOVER_MS,
      retry:
        retry ??
        ((failures, error) => failures < 3 && !isRefused(error) && typeof window !== 'undefined'),
    };
  }

  /** Keeps a target fresh until every caller has called the function that this gives. */
  follow(target: Target): () => void {
    const following = this.#following.get(target.id) ?? this.#start(target);
    following.users++;
    return () => {
      if (!--following.users) following.stop();
    };
  }

  #start(target: Target): FollowedTarget {
    const { model, id } = target;
    const stopping = new AbortController();
    const { signal } = stopping;
    const unwatch =
      model.fields.some(isPushed) && this.#stream.watch(id, (push) => this.#receive(target, push));
    poll(model, (paths) => this.#poll(target, paths, signal), signal);

    const following: FollowedTarget = {
      users: 0,
      pushed: { data: {}, stamps: {} },
      stop: () => {
        stopping.abort();
        if (unwatch) unwatch();
        this.#following.delete(id);
      },
    };
    this.#following.set(id, following);
    return following;
  }

  async #receive(target: Target, { status, data, fields, stamp }: Push): Promise<void> {
    if (isRefusal(status)) void this.#askAgain(target);
    if (status !== 200) return;
    const update = updateOf(await decode(target.model, data), fields, stamp);
    const following = this.#following.get(target.id);
    if (following) following.pushed = merge(following.pushed, update);
    this.#apply(target, update);
  }

  async #poll(target: Target, paths: string[], signal: AbortSignal): Promise<void> {
    try {
      const update = await fetchSnapshot(this.options, target, signal, paths);
      // A good poll says nothing of the other fields, so only a bad one changes the status.
      this.#apply(target, update, isBehind(update) ? update : undefined);
    } catch (error) {
      if (isRefused(error)) void this.#askAgain(target);
    }
  }

  #apply(target: Target, update: Update, marks?: Snapshot): void {
    const key = this.keyOf(target.model.name, target.id);
    const state = this.queryClient.getQueryState<Snapshot>(key);
    if (!state?.data || state.error) void this.#recover(target);
    if (!state?.data) return;
    const { latency, cache } = marks ?? state.data;
    const snapshot = { ...merge(state.data, update), latency, cache };
    this.queryClient.setQueryData(key, snapshot, { updatedAt: state.dataUpdatedAt });
  }

  /** The server has data, so an error is out of date, and so is one that is still on its way. */
  async #recover(target: Target): Promise<void> {
    const state = (): QueryState | undefined =>
      this.queryClient.getQueryState(this.keyOf(target.model.name, target.id));
    if (state()?.fetchStatus === 'fetching') await this.#askAgain(target);
    if (state()?.error) await this.#askAgain(target);
  }

  /** Lets the query itself meet a refusal, so that components see it. It joins a running request. */
  #askAgain({ model, id }: Target): Promise<void> {
    const queryKey = this.keyOf(model.name, id);
    return this.queryClient.refetchQueries({ queryKey }, { cancelRefetch: false });
  }
}
