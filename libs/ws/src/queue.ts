interface Link<T> {
  item: T;
  next: Link<T> | undefined;
}

/** First in, first out. An array's `shift` moves every item once the array is large. */
export class Queue<T> {
  #head: Link<T> | undefined;
  #tail: Link<T> | undefined;

  get first(): T | undefined {
    return this.#head?.item;
  }

  push(item: T): void {
    const link: Link<T> = { item, next: undefined };
    if (this.#tail) this.#tail.next = link;
    else this.#head = link;
    this.#tail = link;
  }

  removeFirst(): void {
    this.#head = this.#head?.next;
    if (!this.#head) this.#tail = undefined;
  }

  clear(): void {
    this.#head = this.#tail = undefined;
  }
}
