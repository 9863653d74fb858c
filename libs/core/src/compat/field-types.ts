type Step<T, TKey> = T extends undefined
  ? undefined
  : TKey extends keyof T
    ? T[TKey]
    : [TKey, T] extends [`${number}`, readonly (infer Item)[]]
      ? '0' extends keyof T
        ? undefined
        : Item
      : undefined;

/** The type at a path such as `'a.b[0]'`, or `undefined` where there is none. */
export type GetFieldType<T, TPath> = TPath extends `${infer Head}.${infer Rest}`
  ? GetFieldType<GetFieldType<T, Head>, Rest>
  : TPath extends `${infer Key}[${infer Index}]`
    ? Step<Step<T, Key>, Index>
    : Step<T, TPath>;

/** `T[K]`, or `{}` when `T` may be undefined. */
export type DefinedOrEmpty<T, K extends keyof NonNullable<T>> = undefined extends T
  ? {}
  : NonNullable<T>[K];
