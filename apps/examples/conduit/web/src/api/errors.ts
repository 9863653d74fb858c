import { isFetchError } from 'tenon-rest/react-query/v5';
import type { Errors } from '../../../contract';

const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** What the server found wrong, by field or resource. A proxy's error page has no such list. */
export function faultsIn(error: unknown): Errors['errors'] {
  return (error as { body?: Partial<Errors> } | null)?.body?.errors ?? {};
}

/** One of the server's faults as a sentence: "Title can't be blank." */
export const sentence = (subject: string, messages: string[]): string =>
  `${capitalized(subject)} ${messages.join(' and ')}.`.replace(/\.+$/, '.');

/** A failure in words, apart from the faults of `shownFields`. It is empty if that leaves nothing. */
export function explain(error: unknown, shownFields: string[] = []): string {
  if (!error) return '';
  if (isFetchError(error)) return 'Conduit cannot be reached. Check your connection.';
  const faults = Object.entries(faultsIn(error));
  if (!faults.length) return 'Something went wrong on the server.';
  return faults
    .filter(([subject]) => !shownFields.includes(subject))
    .map(([subject, messages]) => sentence(subject === 'request' ? 'Refused:' : subject, messages))
    .join(' ');
}
