import { coversType, describedFailureBody, FORM_TYPE, isJsonType } from '@tenon/core';
import type { Host, HostRequest } from './host';

const DEFAULT_HOST: Required<Host<HostRequest>> = {
  call: (handler, input) => handler(input),
  invalid: (_failures, wire) => ({ body: describedFailureBody(wire) }),
  readsUntypedBody: (type) => isJsonType(type) || type === FORM_TYPE || coversType('text/*', type),
  cannotStream: '',
  report: (error) => console.error(error),
};

/** A host with every member. It may be an instance of a class, whose methods a spread would lose. */
export const withDefaults = <TRequest extends HostRequest>(
  host: Host<TRequest>,
): Required<Host<TRequest>> => ({
  call: host.call?.bind(host) ?? DEFAULT_HOST.call,
  invalid: host.invalid?.bind(host) ?? DEFAULT_HOST.invalid,
  readsUntypedBody: host.readsUntypedBody?.bind(host) ?? DEFAULT_HOST.readsUntypedBody,
  cannotStream: host.cannotStream ?? DEFAULT_HOST.cannotStream,
  report: host.report?.bind(host) ?? DEFAULT_HOST.report,
});
