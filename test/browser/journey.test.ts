import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import {
  allowErrors,
  bodyOf,
  button,
  heading,
  link,
  PASSWORD,
  submit,
  TOKEN_KEY,
  unique,
  useConduit,
} from './support';

const { visit, signUp, client } = useConduit();

const favorite = (page: Page, count: number, pressed: boolean) =>
  page.getByRole('button', { name: `Favorite ${count}`, exact: true, pressed });
const titles = (page: Page) => page.locator('article h2').allTextContents();
const alert = (page: Page, hasText: string) => page.getByRole('alert').filter({ hasText });

/** What a screen reader says is wrong with a field. */
const faultOf = (page: Page, label: string) =>
  page
    .getByLabel(label, { exact: true })
    .evaluate((field) =>
      field.ariaInvalid === 'true'
        ? document.getElementById(field.getAttribute('aria-describedby')!)!.textContent
        : null,
    );

/** Holds the requests to an address back until `release`, which then answers them. */
async function hold(page: Page, url: string, answer: 'continue' | 'abort') {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(url, (route) => released.then(() => route[answer]()), { times: 1 });
  return release;
}

test('a visitor registers, writes, comments, edits, signs out and in, and deletes', async () => {
  const page = await visit('/');
  allowErrors(page, /status of 422/, /status of 401 .*login$/);
  const [Username, Title] = [unique('user'), unique('Title')];
  const Email = `${Username}@example.com`;

  await link(page, 'Register').click();
  await submit(page, 'Register', { Username, Email, Password: 'short' });
  await expect
    .poll(() => faultOf(page, 'Password'))
    .toBe('Password is too short (minimum is 8 characters).');
  await submit(page, 'Register', { Password: PASSWORD });

  await link(page, 'Write').click();
  await submit(page, 'Publish', { Title, 'Tag list': 'x'.repeat(65) });
  await expect.poll(() => faultOf(page, 'Summary')).toBe("Summary can't be blank.");
  expect(await faultOf(page, 'Title')).toBeNull();
  expect(await faultOf(page, 'Text')).toBe("Text can't be blank.");
  expect(await faultOf(page, 'Tag list')).toMatch(/is too long/);
  await page.locator('[name=description]:focus').waitFor();
  await submit(page, 'Publish', { Summary: 'In brief', Text: 'In full', 'Tag list': 'b, a,' });

  await heading(page, Title).waitFor();
  expect(await page.getByRole('listitem').allTextContents()).toEqual(['a', 'b']);
  await page.getByText('No comments yet.').waitFor();
  await submit(page, 'Post comment', { 'Your comment': 'A first comment' });
  await page.getByRole('log').getByText('A first comment').waitFor();
  await page.reload();
  await button(page, 'Delete comment').click();
  await page.getByText('No comments yet.').waitFor();

  await link(page, 'Edit').click();
  await submit(page, 'Save changes', { Title: `${Title}, revised` });
  await heading(page, `${Title}, revised`).waitFor();
  await expect.poll(() => page.title()).toBe(`${Title}, revised · Conduit`);

  await button(page, 'Sign out').click();
  await link(page, `${Title}, revised`).click();
  await favorite(page, 0, false).and(page.locator('.story *')).click();
  await submit(page, 'Sign in', { Email, Password: 'not the password' });
  await alert(page, 'Credentials invalid.').waitFor();
  await submit(page, 'Sign in', { Password: PASSWORD });

  page.once('dialog', (dialog) => dialog.accept());
  await button(page, 'Delete article').click();
  await heading(page, 'Welcome to Conduit').waitFor();
  expect(await titles(page)).not.toContain(`${Title}, revised`);
});

describe('the feed', () => {
  test('loads more of a tag, and repeats nothing when an article comes between pages', async () => {
    const [author, tag] = [await signUp(), unique('tag')];
    const publish = (title: string) => author.publish({ title, tagList: [tag] });
    const all = Array.from({ length: 12 }, (_, n) => `No. ${12 - n}`);
    for (const title of all.toReversed()) await publish(title);

    const page = await visit('/');
    await page.getByRole('complementary').getByRole('link', { name: tag }).click();
    await link(page, `#${tag}`).waitFor();
    await expect.poll(() => titles(page)).toEqual(all.slice(0, 10));
    await publish('Newer');
    await button(page, 'Load more').click();
    await expect.poll(() => titles(page)).toEqual(all);
    expect(await button(page, 'Load more').count()).toBe(0);
    await page.goBack();
    await heading(page, 'Newer').waitFor();
  });

  test('says when it is loading, empty or failing, and tries again', async () => {
    const page = await visit('/tag/unused');
    allowErrors(page, /status of 502/, /status of 404/);
    await page.getByText('No articles have this tag.').waitFor();

    await page.route(
      '**/api/articles?*',
      (route) => route.fulfill({ status: 502, body: 'Bad gateway' }),
      { times: 1 },
    );
    await link(page, 'Latest').click();
    await alert(page, 'Something went wrong on the server.').waitFor();
    const release = await hold(page, '**/api/articles?*', 'continue');
    await button(page, 'Try again').click();
    await page.getByRole('status').filter({ hasText: 'Loading articles' }).waitFor();
    release();
    await page.getByRole('article').first().waitFor();

    await page.goto('/article/gone');
    await alert(page, 'Article not found.').waitFor();
  });

  test('has the articles of an author who is followed', async () => {
    const [author, reader] = [await signUp(), await signUp()];
    await author.publish({ title: 'Followed' });
    const page = await visit(`/profile/${author.username}`, { as: reader });
    for (const [press, then, shown] of [
      ['Follow', 'Unfollow', 'Followed'],
      ['Unfollow', 'Follow', 'Follow an author'],
    ]) {
      await button(page, press).click();
      await button(page, then).waitFor();
      await link(page, 'Conduit').click();
      await link(page, 'Following').click();
      await page.getByText(shown).waitFor();
      await page.evaluate(() => history.go(-2));
    }
  });
});

test('a favorite shows before the server answers, and is taken back if that fails', async () => {
  const [author, reader] = [await signUp(), await signUp()];
  const { slug, title } = await author.publish();
  const page = await visit(`/profile/${author.username}`, { as: reader });
  allowErrors(page, /ERR_FAILED .*favorite$/);

  const fail = await hold(page, '**/favorite', 'abort');
  await favorite(page, 0, false).click();
  await favorite(page, 1, true).waitFor();
  fail();
  await favorite(page, 0, false).waitFor();
  await alert(page, 'Not saved. Conduit cannot be reached.').waitFor();

  await link(page, title).click();
  await heading(page, 'Comments').waitFor();
  const succeed = await hold(page, '**/favorite', 'continue');
  await favorite(page, 0, false).press('Enter');
  await favorite(page, 1, true).waitFor();
  await bodyOf(author.api.articles.favorite({ params: { slug } }), 200);
  succeed();
  await favorite(page, 2, true).waitFor();
});

test('an article whose reply is lost is published once', async () => {
  const author = await signUp();
  const page = await visit('/editor', { as: author });
  allowErrors(page, /ERR_FAILED .*articles$/);
  await page.route('**/api/articles', (route) => route.fetch().then(() => route.abort()), {
    times: 1,
  });
  await submit(page, 'Publish', { Title: 'Once', Summary: 'In brief', Text: 'In full' });
  await alert(page, 'Conduit cannot be reached.').waitFor();
  await submit(page, 'Publish');
  await heading(page, 'Once').waitFor();
  const list = client().articles.list({ query: { author: author.username } });
  expect((await bodyOf(list, 200)).articlesCount).toBe(1);
});

describe('a session', () => {
  test('leaves nothing in the cache, or in another tab, once it is signed out', async () => {
    const user = await signUp();
    const { slug } = await user.publish();
    await bodyOf(user.api.articles.favorite({ params: { slug } }), 200);
    const page = await visit('/', { as: user });
    await favorite(page, 1, true).waitFor();
    const otherTab = await page.context().newPage();
    await otherTab.goto('/');
    await button(otherTab, 'Sign out').waitFor();

    const release = await hold(page, '**/api/articles?*', 'continue');
    await button(page, 'Sign out').click();
    await link(page, 'Sign in').waitFor();
    expect(await titles(page)).toEqual([]);
    release();
    await favorite(page, 1, false).first().waitFor();
    await link(otherTab, 'Sign in').waitFor();
  });

  test('with a stale token ends, and the page is shown as to a visitor', async () => {
    const page = await visit('/login');
    allowErrors(page, /status of 401/);
    await page.evaluate((key) => localStorage.setItem(key, 'stale'), TOKEN_KEY);
    await page.goto('/');
    await alert(page, 'Your session has ended.').waitFor();
    await page.getByRole('article').first().waitFor();
    expect(await page.evaluate((key) => localStorage.getItem(key), TOKEN_KEY)).toBeNull();
  });

  test('that ends in the editor loses no writing', async () => {
    const user = await signUp();
    const page = await visit('/editor', { as: user });
    allowErrors(page, /status of 401/);
    const headers = { authorization: 'Token stale', 'content-type': 'application/json' };
    await page.route('**/api/articles', (route) => route.continue({ headers }), { times: 1 });
    await submit(page, 'Publish', { Title: 'Kept', Summary: 'In brief', Text: 'In full' });
    await submit(page, 'Sign in', { Email: user.email, Password: PASSWORD });
    await submit(page, 'Publish');
    await heading(page, 'Kept').waitFor();
  });
});

test("users' text stays text, in pages and addresses, and fits a phone", async () => {
  const markup = '<img src=x> a/b?c#d %zz';
  const author = await signUp(markup);
  const text = `${markup} ${'w'.repeat(200)}`;
  await bodyOf(
    author.api.users.update({ body: { user: { bio: text, image: 'https://example.com/me.png' } } }),
    200,
  );
  const { slug } = await author.publish({
    title: text,
    description: text,
    body: text,
    tagList: [text.slice(0, 64)],
  });
  await bodyOf(
    author.api.comments.create({ params: { slug }, body: { comment: { body: text } } }),
    201,
  );
  const page = await visit(`/article/${slug}`, {
    as: author,
    viewport: { width: 320, height: 640 },
  });

  async function expectPlain(copies: number) {
    await expect.poll(() => page.getByText(text, { exact: true }).count()).toBe(copies);
    expect(await page.locator('img').count()).toBe(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
      320,
    );
  }
  await expectPlain(4);
  await link(page, text.slice(0, 64)).click();
  await page.reload();
  await expectPlain(2);
  await link(page, markup).click();
  await page.reload();
  await expectPlain(3);
});

test('"try it" on the docs page calls the API', async () => {
  const page = await visit('/docs');
  const operation = page.locator('#operations-Tags-GetTags');
  await operation.getByText('/api/tags').click();
  await operation.getByRole('button', { name: 'Try it out' }).click();
  await operation.getByRole('button', { name: 'Execute' }).click();
  const result = operation.locator('.live-responses-table tbody');
  expect(await result.locator('.response-col_status').textContent()).toBe('200');
  expect(await result.textContent()).toContain('"welcome"');
});
