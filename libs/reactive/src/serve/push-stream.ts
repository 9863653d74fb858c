import type { MiddlewareRequest } from '@tenon/server';
import type { CacheHost } from '../cache/contract-cache';
import type { Push } from '../wire/names';
import type { PushRequester } from './push-request';
import { Watch } from './watch';

export interface StreamRequest {
  request: MiddlewareRequest<object>;
  /** What middleware around the served router has passed on. */
  outerContext: object;
  /** The subscriptions, each as `Name?params`. */
  ids: string[];
}

interface Waiting {
  push: Push;
  taken(): void;
}

/** The events of one connection. It holds at most one unsent push for each subscription. */
export function pushStream(
  { request, outerContext, ids }: StreamRequest,
  requesters: ReadonlyMap<string, PushRequester>,
  { tags, onError }: CacheHost,
): AsyncIterable<Push> {
  const closing = new AbortController();
  const { signal } = closing;
  const outbox: Waiting[] = [];
  let wake = (): void => {};
  const send = (push: Push): Promise<void> =>
    new Promise((taken) => {
      outbox.push({ push, taken });
      wake();
    });

  function open(id: string): Watch[] {
    const [, name = '', search = ''] = /^([^?]*)\??(.*)$/s.exec(id)!;
    const requester = requesters.get(name);
    if (!requester) {
      // A newer page may know a contract that this server does not; its others still work.
      void send({ watch: id, status: 404, stamp: 0, fields: [], data: {} });
      return [];
    }
    const watch = new Watch(id, requester.reader.model.fields, {
      request: (onTags) => requester.request(request, outerContext, search, onTags),
      ...{ send, onError, signal },
    });
    return [watch];
  }

  async function* events(): AsyncGenerator<Push> {
    const watches = [...new Set(ids)].flatMap(open);
    // Listening comes before catching up, so that no change falls between the two.
    const stop = await tags.listen((changed) => watches.forEach((watch) => watch.notify(changed)));
    try {
      for (const watch of watches) watch.notify();
      while (!signal.aborted) {
        const next = outbox.shift();
        if (!next) await new Promise<void>((resolve) => (wake = resolve));
        else {
          yield next.push;
          next.taken();
        }
      }
    } finally {
      stop();
    }
  }

  const iterator = events();
  return {
    [Symbol.asyncIterator]: () => ({
      next: () => iterator.next(),
      // A generator that is waiting would not return until its next event.
      return() {
        closing.abort();
        wake();
        return iterator.return(undefined);
      },
    }),
  };
}
