/** All that was sent under one key. Whether it is an array or an object is decided last. */
export class FieldNode {
  /** What came as `a=x` or `a[]=x`. */
  values: unknown[] = [];
  /** What came as `a[key]=x`. */
  members: Map<string, FieldNode> | undefined;
  isList = false;

  member(key: string): FieldNode {
    this.members ??= new Map();
    let member = this.members.get(key);
    if (!member) this.members.set(key, (member = new FieldNode()));
    return member;
  }

  /** The item that `a[][key]=x` goes into: the last one, until a key comes again. */
  openItem(key: string, keyAppends: boolean): FieldNode {
    this.isList = true;
    const last = this.values.at(-1);
    if (last instanceof FieldNode && (keyAppends || !last.members?.has(key))) return last;
    const item = new FieldNode();
    this.values.push(item);
    return item;
  }
}
