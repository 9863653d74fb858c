import { nextMoment } from './shared-reads';
import type { Watch } from './watch';

/** Finds watches by their tags, so that a change costs no more than the watches that it concerns. */
export class WatchIndex {
  /** Most tags have one watch, which needs no set. */
  readonly #byTag = new Map<string, Watch | Set<Watch>>();

  setTags(watch: Watch, tags: readonly string[]): void {
    const old = watch.tags;
    if (tags.length === old.length && tags.every((tag, at) => tag === old[at])) return;
    for (const tag of old) this.#delete(tag, watch);
    for (const tag of tags) this.#add(tag, watch);
    watch.tags = tags;
    // It has not heard of the changes to these tags until now.
    watch.dueSince = nextMoment();
  }

  notify(tag: string): void {
    const held = this.#byTag.get(tag);
    if (held instanceof Set) for (const watch of held) watch.notify(tag);
    else held?.notify(tag);
  }

  #add(tag: string, watch: Watch): void {
    const held = this.#byTag.get(tag);
    if (held instanceof Set) held.add(watch);
    else this.#byTag.set(tag, held ? new Set([held, watch]) : watch);
  }

  #delete(tag: string, watch: Watch): void {
    const held = this.#byTag.get(tag);
    if (held instanceof Set) held.delete(watch);
    if (!(held instanceof Set) || !held.size) this.#byTag.delete(tag);
  }
}
