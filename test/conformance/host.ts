import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { App } from './apps';

export type { App };

/** What a host cannot do by its nature. The tests that need it are skipped, or expect less. */
export type Limitation =
  /** Replies are sent whole, so the `events` app must be refused at start-up. */
  | 'streamed replies'
  /** The platform reads the whole request before the handler runs. */
  | 'streamed requests'
  /** The platform does not say when a client has gone. */
  | 'disconnect signal'
  /** The framework answers unknown paths and methods, so there is no 405 with `Allow`. */
  | 'own routing'
  /** What a handler throws goes to the framework, which makes the 500 itself. */
  | 'own 500'
  /** The framework parses JSON and forms before the route, and refuses in its own words. */
  | 'own body parsing'
  /** A parser before the route takes every body for UTF-8. */
  | 'charsets'
  /** A parser before the route keeps no bytes for `rawBody()`. */
  | 'raw body'
  /** A CORS preflight does not reach the route's middleware. */
  | 'preflight'
  /** The parameters of a prefix cannot reach the route, so `prefix` is served with none. */
  | 'prefix parameters'
  /** The router refuses a path parameter of more than 100 characters. */
  | 'long parameters'
  /** The host decodes the query and writes it anew, so a broken escape arrives as U+FFFD. */
  | 'raw query'
  /** A parser before the route reads every body as text, under one size limit. */
  | 'binary bodies'
  /** The host gives no peer address. */
  | 'peer address';

export interface RunningApp {
  /** Where the app is served, with no final slash. The suite adds the app's `prefix` to it. */
  url: string;
  close(): unknown;
}

/** How a host joins the suite: `describeConformance(host)` in `hosts/NAME.test.ts`. */
export interface ConformanceHost {
  name: string;
  /** Serves one of the apps in `./apps` on a loopback port. It is called once for each. */
  start(app: App): Promise<RunningApp>;
  lacks?: Limitation[];
  /**
   * Its default 400: the `first` failed part's error, all four parts (`combined`), those with a
   * message (`described`), or under the keys `paramsResult` … `bodyResult` (`results`).
   */
  invalidBody: 'first' | 'combined' | 'described' | 'results';
}

/** Starts a Node server on a free loopback port. */
export async function listen(server: Server): Promise<RunningApp> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => {
      server.closeAllConnections();
      return once(server.close(), 'close');
    },
  };
}
