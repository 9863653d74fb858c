import type { Layer } from '@tenon/reactive';

/** The default export of `tenon.config.ts`. Paths are relative to that file. */
export interface TenonConfig {
  /** Globs of the modules that export contracts. Default: each `.contract.ts` under `contracts`. */
  contracts?: string | readonly string[];
  output?: {
    /** The folder for types. Default `./generated/frontend`. */
    frontend?: string;
    /** The folder for resolver stubs. Default `./generated/backend`. */
    backend?: string;
    /** The folder for negotiators. Default `./generated/runtime`. */
    runtime?: string;
    /** The file that `tenon diff` compares with. Default `./tenon.snapshot.json`. */
    snapshot?: string;
    /** How generated files import a `.ts` file. Default: `'.js'` in an ESM package, or else `''`. */
    importExtension?: '' | '.js' | '.ts';
  };
  validation?: {
    /** Fails on a missed latency budget, when there is a server to measure. */
    strictLatency?: boolean;
    /** Fails on a contract that has no `intent`. */
    requireIntent?: boolean;
    /** The most for one derived field: 1, plus its branches, plus the fields that it depends on. */
    maxComplexity?: number;
  };
  /** How latency is measured, by `strictLatency` and `tenon diagnose`. */
  measure?: {
    /** The base URL of the server that `strictLatency` measures. */
    url?: string;
    headers?: Record<string, string | undefined>;
    /** The params to call each contract with, by its name. */
    params?: Record<string, Record<string, unknown>>;
    /** How many requests are timed. Default 100. */
    samples?: number;
  };
  /** Globs of the JSON files that `tenon migrate` takes when it is given none. */
  savedData?: string | readonly string[];
  /** Has no effect: Tenon always does all of these, and warns if one is turned off. */
  optimization?: {
    bundleSplitting?: boolean;
    treeShaking?: boolean;
    precompute?: readonly Layer[];
  };
  /** Has no effect: Tenon generates nothing from these, and warns if one is set. */
  integrations?: { prisma?: string; graphql?: string };
}

/** Types the default export of `tenon.config.ts`. */
export const defineConfig = (config: TenonConfig): TenonConfig => config;
