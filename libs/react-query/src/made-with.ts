import type { ClientArgs } from '@tenon/core';

/**
 * Lets a tree's type remember what it was made with. It does not exist at run time, and is a class
 * because a protected member stays out of `keyof` and of completions.
 */
export declare class MadeWith<TClientArgs, TContract = unknown> {
  protected readonly '~madeWith'?: { clientArgs: TClientArgs; contract: TContract };
}

/** The client options that a tree was made with. */
export type ClientArgsOf<TTree> =
  TTree extends MadeWith<infer TClientArgs extends ClientArgs> ? TClientArgs : never;
