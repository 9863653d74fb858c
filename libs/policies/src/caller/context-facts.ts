import {
  classNameOf,
  findId,
  gettersOf,
  hasOwnMethod,
  idText,
  isObject,
  isTransparent,
  membersOf,
  scalarText,
} from './members';
import { isInstrument, isPerAttemptMember } from './per-attempt';
import {
  holdsCaller,
  isChanging,
  namesCaller,
  namesPerson,
  namesService,
  qualifiesId,
  wordsOf,
} from './vocabulary';

type Fact = [path: string, text: string];

/** A function, or an object that may hold more than it shows. It equals only itself. */
export interface SealedValue {
  path: string;
  value: object;
  /** What its name says that it is. `'part of caller'` is a member of something like `session`. */
  role: 'caller' | 'part of caller' | 'service' | 'unknown';
}

/** What middleware has found out about a caller. */
export interface ContextFacts {
  /** The ids of users and tenants. Two contexts that differ in one belong to different callers. */
  names: Fact[];
  /** Whether one of the names is a person's, and not only a group's. */
  hasPerson: boolean;
  /** Values that might tell callers apart, or might be new on each attempt. */
  hints: Fact[];
  sealed: SealedValue[];
}

/** Where a value was found. */
interface Place {
  path: string;
  /** Its own name. */
  words: string;
  depth: number;
  /** Inside a record with an id, or inside a service, another id is only a relation. */
  isRelation: boolean;
  isInCaller: boolean;
}

/** For each member of the context. A larger one is taken as sealed. */
const MAX_VALUES = 2000;
const MAX_DEPTH = 32;

const noFacts = (): ContextFacts => ({ names: [], hasPerson: false, hints: [], sealed: [] });

const isAboutCaller = (words: string): boolean => namesCaller(words) || holdsCaller(words);

function roleAt({ words, isInCaller }: Place, classWords = ''): SealedValue['role'] {
  if (namesService(classWords)) return 'service';
  if (isAboutCaller(words) || namesCaller(classWords)) return 'caller';
  if (namesService(words)) return 'service';
  return isInCaller ? 'part of caller' : 'unknown';
}

/** Reads one member of the context. It throws if that is too large, or cannot be read at all. */
class MemberReader {
  readonly facts = noFacts();
  readonly #seen = new Map<object, string>();
  #valuesLeft = MAX_VALUES;

  constructor(private readonly withState: boolean) {}

  read(value: unknown, place: Place): void {
    if (place.depth > MAX_DEPTH) throw new RangeError('Too deep');
    const { path, words } = place;
    const text = scalarText(value) ?? (/(^|-)id$/.test(words) ? idText(value) : undefined);
    if (text !== undefined) {
      if (isPerAttemptMember(words)) return;
      const isName = namesCaller(words) && typeof value !== 'boolean' && idText(value);
      if (isName) this.#addName(place, text, namesPerson(words));
      else if (this.withState || !isChanging(words)) this.facts.hints.push([path, text]);
    } else if (isObject(value) && !isInstrument(value, words)) {
      const earlierPath = this.#seen.get(value);
      if (earlierPath !== undefined) return void this.facts.hints.push([path, earlierPath]);
      this.#seen.set(value, path);
      this.#readObject(value, place);
    }
  }

  #addName({ path, isRelation }: Place, text: string, isPerson: boolean): void {
    this.facts[isRelation ? 'hints' : 'names'].push([path, text]);
    this.facts.hasPerson ||= isPerson && !isRelation;
  }

  #readObject(value: object, place: Place): void {
    const { facts } = this;
    const { path, words } = place;
    const className = classNameOf(value);
    const classWords = wordsOf(className);
    // What an AsyncLocalStorage holds changes with the request, though it is always the same object.
    const role = 'getStore' in value ? 'caller' : roleAt(place, classWords);
    if (typeof value === 'function') return void facts.sealed.push({ path, value, role });

    const isOpen = isTransparent(value) && !(role === 'service' && hasOwnMethod(value));
    const isCaller = role === 'caller' && (namesCaller(words) || namesCaller(classWords));
    const isPerson = namesPerson(words) || namesPerson(classWords);
    const id = role === 'service' ? undefined : findId(value);
    const label = id ?? (isCaller ? findId(value, ['slug', 'login', 'name']) : undefined);
    facts.hints.push([path, className]);
    if (label && isCaller) this.#addName(place, label.join('='), isPerson && !!id);
    else if (label) facts.hints.push([path, label.join('=')]);

    // An id stands for its record, whose other members a first attempt may have changed.
    const isRecord = !!id && role === 'caller';
    const readsAll = isRecord ? this.withState : isOpen;
    const namesBefore = facts.names.length;
    const inside = {
      depth: place.depth + 1,
      isRelation: place.isRelation || (isCaller && !!id) || role === 'service' || isList(value),
      isInCaller: !isRecord && (place.isInCaller || role === 'caller'),
    };
    const visit = (name: string, read: () => unknown, isWanted: boolean): void => {
      if (--this.#valuesLeft < 0) throw new RangeError('Too large');
      const words = wordsOf(name);
      if (!isWanted && !isAboutCaller(words) && !(isRecord && qualifiesId(words))) return;
      const member = read();
      // A record's methods work on the record, which is known by its id.
      if (isRecord && typeof member === 'function' && !this.withState) return;
      this.read(member, { ...inside, path: `${path}.${JSON.stringify(name)}`, words });
    };
    if (isOpen || role !== 'service') {
      for (const [name, read] of membersOf(value)) visit(name, read, readsAll);
      if (!isOpen) for (const [name, read] of gettersOf(value)) visit(name, read, false);
    }

    if (isOpen || isRecord) return;
    const showsCaller = role === 'caller' && !isCaller && facts.names.length > namesBefore;
    facts.sealed.push({ path, value, role: showsCaller ? 'unknown' : role });
  }
}

const isList = (value: object): boolean => Array.isArray(value) || value instanceof Set;

function readMemberFacts(name: string, value: unknown, withState: boolean): ContextFacts {
  const path = JSON.stringify(name);
  const place = { path, words: wordsOf(name), depth: 0, isRelation: false, isInCaller: false };
  const reader = new MemberReader(withState);
  try {
    reader.read(value, place);
    return reader.facts;
  } catch {
    return { ...noFacts(), sealed: [{ path, value: value as object, role: roleAt(place) }] };
  }
}

const byPath = ([a]: Fact, [b]: Fact): number => Number(a > b) - Number(a < b);

/**
 * Reads a context of any shape, at a bounded cost. `withState` adds what may change while the
 * caller stays the same, such as a user's role or balance.
 */
export function readContextFacts(context: object, { withState = false } = {}): ContextFacts {
  const members = Array.from(membersOf(context), ([name, read]) =>
    readMemberFacts(name, read(), withState),
  );
  return {
    names: members.flatMap(({ names }) => names).sort(byPath),
    hasPerson: members.some(({ hasPerson }) => hasPerson),
    hints: members.flatMap(({ hints }) => hints).sort(byPath),
    sealed: members.flatMap(({ sealed }) => sealed),
  };
}
