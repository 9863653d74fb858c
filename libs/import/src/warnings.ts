import { listed } from '@tenon/toolkit';

/** Says that something at a known place could not be expressed. `detail` narrows the place. */
export type Warn = (message: string, detail?: string) => void;

export interface Warning {
  message: string;
  places: string[];
}

const MOST_PLACES_SHOWN = 3;

/** Gathers warnings by their message, so that a large document gives a list that can be read. */
export class Warnings {
  readonly #places = new Map<string, Set<string>>();

  at(place: string): Warn {
    return (message, detail) => {
      const places = this.#places.get(message) ?? new Set();
      this.#places.set(message, places.add(detail ? `${place} (${detail})` : place));
    };
  }

  list(): Warning[] {
    return [...this.#places].map(([message, places]) => ({ message, places: [...places] }));
  }
}

export const describeWarning = ({ message, places }: Warning): string =>
  `${message}: ${listed(places, MOST_PLACES_SHOWN)}`;
