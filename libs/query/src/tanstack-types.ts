/* eslint-disable @typescript-eslint/ban-ts-comment -- whether a line fails depends on what is installed */

// TanStack's tags and `skipToken` are unique symbols, so their types must come from the user's own
// copy, which may be behind any of these packages. The directives are doc comments so that they
// reach the declaration files.

/** @ts-ignore */
type ReactTag = import('@tanstack/react-query').DataTag<{}, 'data'>;
/** @ts-ignore */
type VueTag = import('@tanstack/vue-query').DataTag<{}, 'data'>;
/** @ts-ignore */
type CoreTag = import('@tanstack/query-core').DataTag<{}, 'data'>;
/** @ts-ignore */
type ReactSkipToken = import('@tanstack/react-query').SkipToken;
/** @ts-ignore */
type VueSkipToken = import('@tanstack/vue-query').SkipToken;
/** @ts-ignore */
type CoreSkipToken = import('@tanstack/query-core').SkipToken;

/** A type that does not resolve is `any`. */
type IfInstalled<T, TOtherwise> = [unknown] extends [T] ? TOtherwise : T;

type Tags = IfInstalled<ReactTag, {}> & IfInstalled<VueTag, {}> & IfInstalled<CoreTag, {}>;

/** What TanStack reads from a key's type to know its data and its error. */
export type DataTags<TData, TError> = {
  [K in keyof Tags]: Tags[K] extends 'data' ? TData : TError;
};

/** The type of TanStack's `skipToken`, or `never` on a version that lacks it. */
export type SkipToken =
  | IfInstalled<ReactSkipToken, never>
  | IfInstalled<VueSkipToken, never>
  | IfInstalled<CoreSkipToken, never>;
