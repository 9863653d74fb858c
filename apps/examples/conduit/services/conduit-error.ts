/** The ways in which a request can break Conduit's rules. */
export type Fault = 'unauthenticated' | 'forbidden' | 'notFound' | 'conflict';

type Resource = 'article' | 'comment' | 'profile';

/** A request that breaks a rule. Services throw it and know nothing of HTTP. */
export class ConduitError extends Error {
  override name = 'ConduitError';

  constructor(
    readonly fault: Fault,
    /** The field or resource that the message is about. */
    readonly subject: string,
    message: string,
  ) {
    super(message);
  }
}

export const notFound = (resource: Resource): ConduitError =>
  new ConduitError('notFound', resource, 'not found');

export const forbidden = (resource: Resource): ConduitError =>
  new ConduitError('forbidden', resource, 'forbidden');
