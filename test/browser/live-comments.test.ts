import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { breakableLink } from './breakable-link';
import { allowErrors, bodyOf, link, submit, useConduit } from './support';

const { visit, signUp, url } = useConduit();

const BROKEN_STREAM = /net::ERR_.*comments\/live$/;

const comments = (page: Page) => page.getByRole('log').locator('.prose').allTextContents();
const status = (page: Page, hasText: string) => page.getByRole('status').filter({ hasText });

async function publish() {
  const author = await signUp();
  const { slug } = await author.publish();
  async function comment(body: string) {
    const call = author.api.comments.create({ params: { slug }, body: { comment: { body } } });
    return (await bodyOf(call, 201)).comment;
  }
  return { author, slug, comment };
}

test("a comment appears in another browser, and once in its writer's", async () => {
  const { author, slug } = await publish();
  const [writer, reader] = [
    await visit(`/article/${slug}`, { as: author }),
    await visit(`/article/${slug}`),
  ];
  await status(reader, 'Live').waitFor();
  for (const text of ['One', 'Two']) {
    await submit(writer, 'Post comment', { 'Your comment': text });
    await expect.poll(() => writer.getByLabel('Your comment').inputValue()).toBe('');
  }
  for (const page of [reader, writer])
    await expect.poll(() => comments(page)).toEqual(['One', 'Two']);

  const closed = reader.waitForEvent('requestfailed', (request) => request.url().endsWith('/live'));
  await link(reader, 'Conduit').click();
  await closed;
});

test('the page reconnects, and catches up from the last comment that it saw', async () => {
  const { slug, comment } = await publish();
  const network = await breakableLink(url());
  await comment('Listed');
  const page = await visit(`${network.url}/article/${slug}`);
  allowErrors(page, BROKEN_STREAM, /net::ERR_.*\.svg$/);
  await status(page, 'Live').waitFor();
  const { id } = await comment('Streamed');
  await expect.poll(() => comments(page)).toEqual(['Listed', 'Streamed']);

  network.cut();
  await status(page, 'Reconnecting').waitFor();
  await comment('Missed');
  const resumed = page.waitForResponse('**/live');
  network.mend();
  expect((await resumed).request().headers()['last-event-id']).toBe(String(id));
  await expect.poll(() => comments(page)).toEqual(['Listed', 'Streamed', 'Missed']);
  await status(page, 'Live').waitFor();
});

test("a browser's own EventSource reads the stream, and resumes it", async () => {
  const { slug, comment } = await publish();
  const network = await breakableLink(url());
  const page = await visit(`${network.url}/login`);
  allowErrors(page, BROKEN_STREAM, /net::ERR_.*\.svg$/);
  const received = await page.evaluateHandle((slug) => {
    const events: unknown[] = [];
    new EventSource(`/api/articles/${slug}/comments/live`).onmessage = ({ lastEventId, data }) =>
      events.push([Number(lastEventId), JSON.parse(data)]);
    return events;
  }, slug);

  const first = await comment('Two\nlines');
  await expect.poll(() => received.jsonValue()).toEqual([[first.id, first]]);
  network.cut();
  const missed = await comment('Missed');
  network.mend();
  await expect
    .poll(() => received.jsonValue())
    .toEqual([
      [first.id, first],
      [missed.id, missed],
    ]);
});
