import type { Middleware } from '@tenon/server';
import { checkFunctions } from './check-option';
import { headerOf } from './request';

/** How requests are named. */
export interface RequestIdOptions {
  /** Default `x-request-id`. */
  header?: string;
  /** Whether to keep the id that a request arrives with. Default `true`. */
  trustIncoming?: boolean;
  /** Default: a random UUID. */
  generate?: () => string;
}

/** Short, and with nothing that could forge a line or a field of a log. */
const SAFE_ID = /^[\w.:/+=@-]{1,200}$/;

/** Names each request, in `context.requestId` and in a header of its reply. */
export function requestId(options: RequestIdOptions = {}): Middleware<{ requestId: string }> {
  const { trustIncoming = true, generate = () => crypto.randomUUID() } = options;
  checkFunctions('requestId', { generate });
  const header = options.header?.toLowerCase() ?? 'x-request-id';
  return (request, next) => {
    const incoming = trustIncoming && headerOf(request, header);
    const id = incoming && SAFE_ID.test(incoming) ? incoming : generate();
    request.setHeader(header, id);
    return next({ requestId: id });
  };
}
