/** All that was sent under one key. Whether it is an array or an object is settled last. */
export class Branch {
  /** What came as `a=x` or `a[]=x`. */
  values: unknown[] = [];
  /** What came as `a[key]=x`. */
  members: Map<string, Branch> | undefined;
  isList = false;

  member(key: string): Branch {
    this.members ??= new Map();
    let member = this.members.get(key);
    if (!member) this.members.set(key, (member = new Branch()));
    return member;
  }

  /** The item that `a[][key]=x` goes into: the last one, until a key comes again. */
  openItem(key: string, keyAppends: boolean): Branch {
    this.isList = true;
    const last = this.values.at(-1);
    if (last instanceof Branch && (keyAppends || !last.members?.has(key))) return last;
    const item = new Branch();
    this.values.push(item);
    return item;
  }
}
