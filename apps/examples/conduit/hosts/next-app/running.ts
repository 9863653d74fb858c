import type { Conduit } from '../../conduit';
import type { Page } from '../../pages';

/** What the process has opened, for route files and server components. */
export interface Running {
  conduit: Conduit;
  pages: Page[];
  /** The server's own address. A request's `Host` header could name any other. */
  url: string;
}

// Next bundles a copy of this module for each route, and one process may open the database only
// once. So the copies meet on `globalThis`.
const shared = globalThis as { runningConduit?: Running };

export function provide(value: Running): void {
  shared.runningConduit = value;
}

/** Call it while serving a request: nothing is running during `next build`. */
export function running(): Running {
  if (!shared.runningConduit) throw new Error('Start this application with: npm start -- next');
  return shared.runningConduit;
}

/** One of the pages that every host serves besides the API. */
export function pageResponse(path: string): Response {
  const { body, contentType } = running().pages.find((page) => page.path === path)!;
  return new Response(body, { headers: { 'content-type': contentType } });
}
