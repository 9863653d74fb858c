/** A table that can give memory back. */
export interface PoolMember {
  readonly bytes: number;
  readonly evictableBytes: number;
  evictOldest(): void;
}

type Reference = { deref(): PoolMember | undefined };

/** Some edge runtimes have no `WeakRef`. There, a table that nobody uses stays until it is evicted. */
const referTo = (member: PoolMember): Reference =>
  typeof WeakRef === 'function' ? new WeakRef(member) : { deref: () => member };

/** One budget for many tables. The largest makes room, so that a flood of one spares the others. */
export class MemoryPool {
  readonly #members = new Set<Reference>();
  /** Never less than the truth. It is counted afresh only when it passes the budget. */
  #bytes = 0;

  constructor(private readonly maxBytes: number) {}

  join(member: PoolMember): void {
    this.#members.add(referTo(member));
  }

  /** Evicts until `bytes` more fit, or only pinned entries are left. */
  makeRoom(bytes: number): void {
    this.#bytes += bytes;
    while (this.#bytes > this.maxBytes) {
      const members = this.#liveMembers();
      this.#bytes = members.reduce((sum, member) => sum + member.bytes, bytes);
      const largest = members.reduce((a, b) => (b.evictableBytes > a.evictableBytes ? b : a));
      if (this.#bytes <= this.maxBytes || !largest.evictableBytes) return;
      largest.evictOldest();
    }
  }

  #liveMembers(): PoolMember[] {
    const members: PoolMember[] = [];
    for (const reference of this.#members) {
      const member = reference.deref();
      if (member) members.push(member);
      else this.#members.delete(reference);
    }
    return members;
  }
}

/** Each policy makes a store of its own by default, and an application may have any number of them. */
export const defaultPool = /* @__PURE__ */ new MemoryPool(96 * 1024 * 1024);
