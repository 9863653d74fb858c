import type { ClientArgs } from '@tenon/core';

/** Lets a tree's type remember what it was made with. The member does not exist at run time. */
export type MadeWith<TClientArgs, TContract = unknown> = {
  readonly '~madeWith'?: { clientArgs: TClientArgs; contract: TContract };
};

/** The client options that a tree was made with. */
export type ClientArgsOf<TTree> =
  TTree extends MadeWith<infer TClientArgs extends ClientArgs> ? TClientArgs : never;
