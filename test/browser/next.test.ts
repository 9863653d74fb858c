import { expect, test } from 'vitest';
import { button, heading, link, useConduit } from './support';

const { visit, signUp } = useConduit({}, 'next');

test('the prefetched page needs no JavaScript', async () => {
  await heading(
    await visit('/latest', { javaScriptEnabled: false }),
    'Welcome to Conduit',
  ).waitFor();
});

test('it hydrates without asking the API again, and then its hooks work', async () => {
  const page = await visit('/latest');
  await (await signUp()).publish({ title: 'Since then' });
  await page.waitForFunction(() =>
    Object.keys(document.querySelector('button')!).some((key) => key.startsWith('__reactProps')),
  );
  expect(await heading(page, 'Since then').count()).toBe(0);
  await button(page, 'Refresh').click();
  await heading(page, 'Since then').waitFor();
  const requested = await page.evaluate(() =>
    performance.getEntriesByType('resource').map(({ name }) => name),
  );
  expect(requested.filter((address) => address.includes('/api/'))).toHaveLength(1);

  await link(page, 'Since then').click();
  await page.getByRole('status').filter({ hasText: 'Live' }).waitFor();
});
