import { useState } from 'react';

const PREFIX = 'conduit.v1.draft:';

export interface Draft<T> {
  values: T;
  change(changes: Partial<T>): void;
  discard(): void;
}

/** A form's text, which outlasts a reload or a session that ends halfway through writing. */
export function useDraft<T extends object>(name: string, initial: T): Draft<T> {
  const key = PREFIX + name;
  const [values, setValues] = useState<T>(() => ({
    ...initial,
    ...JSON.parse(sessionStorage.getItem(key) ?? '{}'),
  }));
  return {
    values,
    change(changes) {
      const next = { ...values, ...changes };
      setValues(next);
      sessionStorage.setItem(key, JSON.stringify(next));
    },
    discard() {
      setValues(initial);
      sessionStorage.removeItem(key);
    },
  };
}

export function discardDrafts(): void {
  for (const key of Object.keys(sessionStorage)) {
    if (key.startsWith(PREFIX)) sessionStorage.removeItem(key);
  }
}
