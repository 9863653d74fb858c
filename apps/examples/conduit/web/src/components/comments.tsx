import { useState, type ReactNode } from 'react';
import type { Comment } from '../../../contract';
import { useSession } from '../api/session';
import { tsr } from '../api/tsr';
import { useCommentCache, useLiveComments, type Connection } from '../api/use-comments';
import { useUser } from '../api/use-user';
import { useDraft } from '../drafts';
import { Link } from '../navigation';
import { Button } from './button';
import { Byline } from './byline';
import { Form } from './form';
import { Prose } from './prose';
import { Empty, Failure, Loading } from './states';

const connectionLabels: Record<Connection, string> = {
  connecting: 'Connecting…',
  live: 'Live',
  reconnecting: 'Reconnecting…',
  ended: 'This article has moved or gone',
};

function CommentCard({ slug, comment }: { slug: string; comment: Comment }): ReactNode {
  const isMine = useUser()?.username === comment.author.username;
  const cache = useCommentCache(slug);
  const { id } = comment;
  const deletion = tsr.comments.delete.useMutation({ onSuccess: () => cache.remove(id) });
  return (
    <article className="card comment">
      <div className="row">
        <Byline {...comment} />
        {isMine && (
          <Button
            className="quiet"
            aria-label="Delete comment"
            busy={deletion.isPending}
            onClick={() => deletion.mutate({ params: { slug, id } })}
          >
            Delete
          </Button>
        )}
      </div>
      <Prose text={comment.body} />
      <Failure error={deletion.error} />
    </article>
  );
}

function CommentForm({ slug }: { slug: string }): ReactNode {
  const cache = useCommentCache(slug);
  const draft = useDraft(`comment:${slug}`, { body: '' });
  const posting = tsr.comments.create.useMutation({
    onSuccess({ body }) {
      cache.add(body.comment);
      draft.discard();
    },
  });
  return (
    <Form
      fields={{ body: { label: 'Your comment', rows: 3 } }}
      values={draft.values}
      onChange={draft.change}
      action="Post comment"
      mutation={posting}
      onSubmit={() => posting.mutate({ params: { slug }, body: { comment: draft.values } })}
    />
  );
}

function Thread({ slug, comments }: { slug: string; comments: Comment[] }): ReactNode {
  const { token } = useSession();
  const [lastListedId] = useState(comments.at(-1)?.id ?? 0);
  const connection = useLiveComments(slug, lastListedId);
  return (
    <>
      <p className={`connection ${connection}`} role="status">
        {connectionLabels[connection]}
      </p>
      <div role="log" aria-label="Comments">
        {!comments.length && <Empty>No comments yet.</Empty>}
        {comments.map((comment) => (
          <CommentCard key={comment.id} slug={slug} comment={comment} />
        ))}
      </div>
      {token ? (
        <CommentForm slug={slug} />
      ) : (
        <p className="hint">
          <Link href="/login">Sign in</Link> to comment.
        </p>
      )}
    </>
  );
}

export function Comments({ slug }: { slug: string }): ReactNode {
  // The list is fetched once for each visit. A refetch could overwrite what the stream has added.
  const { data, error, refetch } = tsr.comments.list.useQuery({
    queryData: { params: { slug } },
    staleTime: Infinity,
    gcTime: 0,
  });
  return (
    <section className="comments">
      <h2>Comments</h2>
      {data ? (
        <Thread slug={slug} comments={data.body.comments} />
      ) : error ? (
        <Failure error={error} retry={refetch} />
      ) : (
        <Loading what="comments" />
      )}
    </section>
  );
}
