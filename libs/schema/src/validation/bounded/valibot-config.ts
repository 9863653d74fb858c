import { Budget } from './budget';

/** Valibot asks whether to abort once for an issue, and again in the containers around it. */
const QUESTIONS_PER_ISSUE = 5;

export const WATCHER = /* @__PURE__ */ Symbol('tenon.watcher');
/** On a config that is watched: the plain one behind it. */
const UNWATCHED = /* @__PURE__ */ Symbol('tenon.unwatched');

export interface Config {
  lang?: unknown;
  message?: unknown;
  abortEarly?: unknown;
  abortPipeEarly?: unknown;
  [WATCHER]?: ConfigWatcher;
  [UNWATCHED]?: Config;
}

/** Turns a config's `abortEarly` on once a run has asked for it often. Valid input never asks. */
class ConfigWatcher implements ProxyHandler<Config> {
  #questions = 0;
  #isBeingCopied = false;

  constructor(readonly budget: Budget) {}

  watch(config: Config): Config {
    return new Proxy(unwatched(config), this);
  }

  ownKeys(config: Config): (string | symbol)[] {
    this.#isBeingCopied = true;
    return Reflect.ownKeys(config);
  }

  get(config: Config, key: keyof Config): unknown {
    if (key === UNWATCHED) return config;
    return key === 'abortEarly' && this.#shouldAbort() ? true : config[key];
  }

  #shouldAbort(): boolean {
    const limit = QUESTIONS_PER_ISSUE * this.budget.maxIssues;
    if (!this.#isBeingCopied) return ++this.#questions > limit;
    // `v.message` and `v.config` go on with a copy, which cannot be told later.
    this.#isBeingCopied = false;
    return this.budget.isInputLarge;
  }
}

export const unwatched = (config: Config): Config => config[UNWATCHED] ?? config;

/** The config for one run on this input, with the application's global settings. */
export function watchedConfig(settings: Config, input: unknown, maxIssues: number): Config {
  const { lang, message, abortEarly, abortPipeEarly } = settings;
  const watcher = new ConfigWatcher(new Budget(maxIssues, input));
  return watcher.watch({ lang, message, abortEarly, abortPipeEarly, [WATCHER]: watcher });
}
