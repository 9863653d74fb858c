import { useMemo, type ReactNode } from 'react';
import type { Article } from '../../../contract';
import { tsr } from '../api/tsr';
import { Form } from '../components/form';
import { Failure, Loading } from '../components/states';
import { useDraft } from '../drafts';
import { navigate, useTitle } from '../navigation';
import { pathTo } from '../places';

const fields = {
  title: { label: 'Title' },
  description: { label: 'Summary' },
  body: {
    label: 'Text',
    rows: 10,
    hint: 'A blank line starts a paragraph, and backticks mark code.',
  },
  tagList: { label: 'Tag list', hint: 'Separated by commas.' },
};

function ArticleForm({ original }: { original?: Article }): ReactNode {
  const client = tsr.useQueryClient();
  const { slug = '', title = '', description = '', body = '', tagList = [] } = original ?? {};
  const draft = useDraft(`article:${slug}`, {
    title,
    description,
    body,
    tagList: tagList.join(', '),
  });
  // Sending the same text again, after a reply was lost, does not publish it twice.
  const idempotencyKey = useMemo(() => crypto.randomUUID(), [draft.values]);

  function onSuccess({ body }: { body: { article: Article } }): void {
    draft.discard();
    client.removeQueries({ queryKey: tsr.articles.queryKey() });
    navigate(pathTo.article(body.article.slug), { replace: true });
  }
  const create = tsr.articles.create.useMutation({ onSuccess });
  const update = tsr.articles.update.useMutation({ onSuccess });

  function save(): void {
    const tags = draft.values.tagList.split(',').map((tag) => tag.trim());
    const body = { article: { ...draft.values, tagList: tags.filter(Boolean) } };
    if (original) update.mutate({ params: { slug }, body });
    else create.mutate({ body, extraHeaders: { 'idempotency-key': idempotencyKey } });
  }

  return (
    <Form
      fields={fields}
      values={draft.values}
      onChange={draft.change}
      action={original ? 'Save changes' : 'Publish'}
      mutation={original ? update : create}
      onSubmit={save}
    />
  );
}

function ExistingArticle({ slug }: { slug: string }): ReactNode {
  const { data, error, refetch, isFetchedAfterMount } = tsr.articles.get.useQuery({
    queryData: { params: { slug } },
  });
  // The form copies the article once, so it must not start from a stale one in the cache.
  if (data && isFetchedAfterMount) return <ArticleForm original={data.body.article} />;
  return error ? (
    <Failure error={error} retry={refetch} />
  ) : (
    <Loading what="the article" rows={2} />
  );
}

/** Edits the article that `slug` names, or writes a new one if it is empty. */
export function EditorPage({ slug }: { slug: string }): ReactNode {
  const heading = slug ? 'Edit your article' : 'Write an article';
  useTitle(heading);
  return (
    <div className="narrow">
      <h1>{heading}</h1>
      {slug ? <ExistingArticle slug={slug} /> : <ArticleForm />}
    </div>
  );
}
