import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { conduitAt } from '../../apps/examples/conduit/test/api';
import { startConduit, temporaryFolder } from '../../apps/examples/conduit/test/processes';
import { launchChromium } from './chromium';

export { bodyOf, PASSWORD, unique } from '../../apps/examples/conduit/test/api';

export const TOKEN_KEY = 'conduit.v1.token';

interface VisitOptions extends BrowserContextOptions {
  /** Starts signed in, as someone from `signUp`. */
  as?: { token: string };
}

const excuses = new WeakMap<Page, RegExp[]>();

/** Chromium logs every failed request as an error. This names those that a test brings about. */
export const allowErrors = (page: Page, ...patterns: RegExp[]) =>
  excuses.get(page)!.push(...patterns);

/** Opens a page in a context of its own. A console error or an outside request fails the test. */
async function openPage(browser: Browser, url: URL, { as, ...options }: VisitOptions) {
  const localStorage = as ? [{ name: TOKEN_KEY, value: as.token }] : [];
  const context = await browser.newContext({
    baseURL: url.origin,
    storageState: { cookies: [], origins: [{ origin: url.origin, localStorage }] },
    ...options,
  });
  context.setDefaultTimeout(60_000);
  const [errors, outside, allowed]: [string[], string[], RegExp[]] = [[], [], []];
  context.on('weberror', (event) => errors.push(String(event.error().stack)));
  context.on('console', (message) => {
    if (message.type() === 'error') errors.push(`${message.text()} ${message.location().url}`);
  });
  await context.route(
    ({ origin }) => origin !== url.origin,
    (route) => {
      outside.push(route.request().url());
      return route.abort();
    },
  );
  onTestFinished(async () => {
    await context.close();
    expect(outside, 'outside requests').toEqual([]);
    const unexpected = errors.filter((error) => !allowed.some((pattern) => pattern.test(error)));
    expect(unexpected, 'console errors').toEqual([]);
  });

  const page = await context.newPage();
  excuses.set(page, allowed);
  await page.goto(url.href);
  return page;
}

/** Runs Conduit as `npm start -- HOST` does, and a browser, for the tests of a file or `describe`. */
export function useConduit(env: NodeJS.ProcessEnv = {}, host = 'express') {
  const cleanUps: (() => unknown)[] = [];
  const defer = (cleanUp: () => unknown) => void cleanUps.unshift(cleanUp);
  let url: string, browser: Browser;

  beforeAll(async () => {
    browser = await launchChromium();
    defer(() => browser.close());
    const defaults = {
      DATA_DIR: temporaryFolder(defer),
      TSX_TSCONFIG_PATH: 'apps/examples/tsconfig.json',
    };
    ({ url } = await startConduit({ ...defaults, ...env }, [host], defer));
    // The first request builds the front end.
    expect((await fetch(url, { method: 'HEAD' })).status).toBe(200);
  });
  afterAll(async () => {
    for (const cleanUp of cleanUps) await cleanUp();
  });

  return {
    /** `signUp()` registers a user, with a typed `api` and `publish()`. */
    ...conduitAt(() => url),
    url: () => url,
    /** Takes a path, or a whole address. */
    visit: (path: string, options: VisitOptions = {}) =>
      openPage(browser, new URL(path, url), options),
  };
}

export const button = (page: Page, name: string | RegExp) =>
  page.getByRole('button', { name, exact: true });
export const link = (page: Page, name: string) => page.getByRole('link', { name, exact: true });
export const heading = (page: Page, name: string) =>
  page.getByRole('heading', { name, exact: true });

/** Fills a form's fields by their labels, and presses its button. */
export async function submit(page: Page, action: string, fields: Record<string, string> = {}) {
  for (const [label, value] of Object.entries(fields))
    await page.getByLabel(label, { exact: true }).fill(value);
  await button(page, action).click();
}
