import { focusManager } from '@tanstack/react-query';
import { useEffect, useEffectEvent, useState, useSyncExternalStore } from 'react';
import type { Comment } from '../../../contract';
import { tsr } from './tsr';

export type Connection = 'connecting' | 'live' | 'reconnecting' | 'ended';

export interface CommentCache {
  add(comment: Comment): void;
  remove(id: number): void;
}

const FIRST_DELAY_MS = 500;
const LONGEST_DELAY_MS = 10_000;

/** Edits the cached list. One's own comment comes twice, as a reply and as an event, and counts once. */
export function useCommentCache(slug: string): CommentCache {
  const client = tsr.useQueryClient();
  function replace(id: number, ...added: Comment[]): void {
    const queryKey = tsr.comments.list.queryKey({ params: { slug } });
    client.setQueryData(queryKey, (reply) => {
      if (!reply) return undefined;
      const others = reply.body.comments.filter((comment) => comment.id !== id);
      return { ...reply, body: { comments: [...others, ...added].sort((a, b) => a.id - b.id) } };
    });
  }
  return { add: (comment) => replace(comment.id, comment), remove: (id) => replace(id) };
}

/** Reads the stream until `signal` aborts, and carries on from the last comment after each break. */
async function follow(
  slug: string,
  lastId: number,
  signal: AbortSignal,
  onComment: (comment: Comment) => void,
  onConnection: (connection: Connection) => void,
): Promise<void> {
  for (let delay = FIRST_DELAY_MS; !signal.aborted; delay = Math.min(delay * 2, LONGEST_DELAY_MS)) {
    try {
      const reply = await tsr.comments.live.query({
        params: { slug },
        headers: { 'last-event-id': lastId },
        fetchOptions: { signal },
      });
      if (reply.status === 404) return onConnection('ended');
      if (reply.status === 200) {
        onConnection('live');
        delay = FIRST_DELAY_MS;
        for await (const comment of reply.body) {
          lastId = comment.id;
          onComment(comment);
        }
      }
    } catch {
      // A broken connection is treated like one that has ended.
    }
    if (signal.aborted) return;
    onConnection('reconnecting');
    // The random part keeps the readers of a restarted server from all coming back at once.
    await new Promise((resolve) => setTimeout(resolve, delay * (0.5 + Math.random())));
  }
}

/** Adds the comments after `afterId` to the cached list, as they are written. */
export function useLiveComments(slug: string, afterId: number): Connection {
  const [connection, setConnection] = useState<Connection>('connecting');
  const onComment = useEffectEvent(useCommentCache(slug).add);
  // A browser has six HTTP/1.1 connections to a host, so a hidden tab gives its own back.
  const isVisible = useSyncExternalStore(focusManager.subscribe, () => focusManager.isFocused());
  useEffect(() => {
    if (!isVisible) return;
    const controller = new AbortController();
    void follow(slug, afterId, controller.signal, onComment, setConnection);
    return () => controller.abort();
  }, [slug, afterId, isVisible]);
  return connection;
}
