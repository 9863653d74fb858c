// Everything comes from `tenon-rest/next`, so that the edge routes show that entry to load there.
import type { NextRequest } from 'next/server';
import { createNextHandler, createNextRouter, type NextHandlerOptions } from 'tenon-rest/next';
import { apps, type App } from '../../apps';

export function pagesRouter(name: App['name']) {
  const { contract, router, options } = apps[name];
  return createNextRouter(contract, router, options);
}

/** Serves all the apps from one route file, each where the Pages Router has it. */
export function fetchRouter(root: string, handlerType: NextHandlerOptions['handlerType']) {
  const serve = ({ contract, router, options }: App, folder: string) =>
    createNextHandler(contract, router, { ...options, handlerType, basePath: root + folder });
  const main = serve(apps.main, '');
  const others: Record<string, typeof main> = {
    events: serve(apps.events, '/events'),
    tenants: serve(apps.tuned, apps.tuned.prefix!),
  };
  return (...args: [request: NextRequest]) =>
    (others[args[0].nextUrl.pathname.slice(root.length).split('/')[1]!] ?? main)(...args);
}
