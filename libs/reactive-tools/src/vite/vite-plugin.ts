import { Recompiler } from './recompiler';
import { runCompiler } from './run-compiler';

/** The options of `reactiveContracts`. */
export interface ReactiveContractsOptions {
  /** Relative to Vite's root. Default: the nearest `tenon.config.ts`. */
  config?: string;
}

// The parts of Vite that are used, declared here so that any version's types fit.
interface ViteConfig {
  root: string;
  command: string;
  logger: Record<'info' | 'warn' | 'error', (message: string) => void>;
}

interface DevServer {
  config: ViteConfig;
  watcher: {
    close(): Promise<void>;
    add(paths: string[]): unknown;
    on(event: 'all', listener: (event: string, path: string) => void): unknown;
  };
  ws: {
    send(payload: Overlay | { type: 'full-reload' }): void;
    on(event: 'connection', listener: () => void): void;
  };
}

interface Overlay {
  type: 'error';
  err: { message: string; stack: string; plugin: string };
}

interface VitePlugin {
  name: string;
  configResolved(config: ViteConfig): void;
  configureServer(server: DevServer): Promise<void>;
  buildStart: { sequential: true; order: 'pre'; handler(): Promise<void> };
}

const NAME = 'tenon';

function watchContracts({ config, watcher, ws }: DevServer, flags: string[]): Recompiler {
  const { root, logger } = config;
  const watched = new Set<string>();
  let overlay: Overlay | undefined;
  let warned: string[] = [];

  const recompiler = new Recompiler(root, flags, ({ report, errors, warnings }, inputs) => {
    // Adding a folder again scans it again, which hides a file that appears meanwhile.
    watcher.add(inputs.filter((path) => !watched.has(path)));
    for (const path of inputs) watched.add(path);
    for (const text of warnings) if (!warned.includes(text)) logger.warn(`[${NAME}] ${text}`);
    warned = warnings;
    if (errors.length) {
      overlay = { type: 'error', err: { message: errors.join('\n'), stack: '', plugin: NAME } };
      logger.error(`[${NAME}] ${overlay.err.message}`);
      return ws.send(overlay);
    }
    logger.info(`[${NAME}] compiled ${report!.contracts.join(', ')}`);
    // A page that does not import the mended file would keep the overlay.
    if (overlay) ws.send({ type: 'full-reload' });
    overlay = undefined;
  });
  watcher.on('all', (_event, path) => recompiler.notice(path));
  ws.on('connection', () => overlay && ws.send(overlay));
  // Closing the watcher is the one step that every version and mode of the server ends with, once.
  const closeWatcher = watcher.close.bind(watcher);
  watcher.close = () => recompiler.close().then(closeWatcher);
  return recompiler;
}

/** A Vite plugin that runs `tenon compile` before a build, and in the dev server on each change. */
export function reactiveContracts(options: ReactiveContractsOptions = {}): VitePlugin {
  const flags = options.config ? [`--config=${options.config}`] : [];
  let config: ViteConfig;

  async function compileForBuild(): Promise<void> {
    if (config.command !== 'build') return;
    const { errors, warnings } = await runCompiler(config.root, flags);
    for (const text of warnings) config.logger.warn(`[${NAME}] ${text}`);
    if (errors.length) throw new Error(errors.join('\n'));
  }

  return {
    name: NAME,
    configResolved: (resolved) => void (config = resolved),
    configureServer: (server) => watchContracts(server, [...flags, '--draft']).compile(),
    buildStart: { sequential: true, order: 'pre', handler: compileForBuild },
  };
}
