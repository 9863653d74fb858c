// What the command may import, as `@tenon/testing`. Users see only the entries.
export * from './index';
export { concreteType } from './data/media';
export { namedText } from './data/named-text';
export { Random } from './data/random';
export { describeIssue, issuesOf, satisfy, Unsatisfiable } from './data/satisfy';
export { wordsOf } from './data/field-context';
export type { ValueOptions } from './data/value-maker';
export { makeDocument } from './mock/make-reply';
export { MockError } from './mock/mock-error';
export { REFUSAL_HEADER } from './mock/mock-route';

export { chooseBody, usualStatus } from './mock/negotiate';
