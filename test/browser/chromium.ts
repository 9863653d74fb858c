import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { onTestFinished, vi } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = process.env.CHROMIUM_PATH || onPath.find(existsSync);
  if (!path) throw new Error('There is no Chromium on PATH. Install it, or set CHROMIUM_PATH.');
  return path;
}

/** Playwright's own flags already turn off Chromium's background networking and updates. */
export const launchChromium = () =>
  chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] });

/**
 * A window in which only the front tab is visible, until the test ends. Playwright makes every page
 * look visible, so this one is driven through Chromium's own DevTools endpoints.
 */
export async function launchChromiumWithRealTabs() {
  const profile = mkdtempSync(join(tmpdir(), 'tenon-chromium-'));
  const flags = [
    ...['--headless', '--no-sandbox', '--disable-gpu', '--disable-quic', '--no-first-run'],
    ...['--disable-background-networking', '--disable-component-update', '--disable-sync'],
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ...['--remote-debugging-port=0', `--user-data-dir=${profile}`, 'about:blank'],
  ];
  const child = spawn(findChromium(), flags, { stdio: 'ignore' });
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await exited;
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  });
  const readPort = () =>
    /^(\d+)\n/.exec(readFileSync(join(profile, 'DevToolsActivePort'), 'utf8'))![1];
  const port = await vi.waitFor(readPort, { timeout: 120_000 });
  const devTools = (path: string) =>
    fetch(`http://127.0.0.1:${port}/json/${path}`, { method: 'PUT' });

  /** Opens a tab in front of the others. */
  async function openTab(url: string) {
    const { id } = await (await devTools(`new?${url}`)).json();
    const title = async () => {
      const tabs: { id: string; title: string }[] = await (await devTools('list')).json();
      return tabs.find((tab) => tab.id === id)?.title;
    };
    return { title, bringToFront: () => devTools(`activate/${id}`) };
  }
  return { openTab };
}
