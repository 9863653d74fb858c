import {
  classNameOf,
  findId,
  findLabel,
  gettersOf,
  idText,
  isList,
  isObject,
  isPlainData,
  isTransparent,
  membersOf,
  scalarText,
  type Member,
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

/** What an object's name says that it is. A sign-in, such as a `session`, holds a caller. */
type Role = 'caller' | 'sign-in' | 'part of caller' | 'service' | 'unknown';

/** A function, or an object that may hold more than it shows. It equals only itself. */
export interface SealedValue {
  path: string;
  value: object;
  role: Role;
}

/** What middleware has found out about a caller. */
export interface ContextFacts {
  /** The ids of users and tenants. Two contexts that differ in one belong to different callers. */
  names: Fact[];
  /** Whether one of the names is a person's, and not only a group's. */
  hasPerson: boolean;
  /** The ids of users and tenants that belong to something else, such as `user.tenantId`. */
  relations: Fact[];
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
  /** An id in a list, in a service or in another record is not the caller's own. */
  isRelation: boolean;
  /** The role that it has if its own name gives it none. */
  within: 'part of caller' | 'service' | 'unknown';
}

/** For each member of the context. A larger one is taken as sealed. */
const MAX_VALUES = 2000;
const MAX_DEPTH = 32;

const noFacts = (): ContextFacts => ({
  names: [],
  hasPerson: false,
  relations: [],
  hints: [],
  sealed: [],
});

const isAboutCaller = (words: string): boolean => namesCaller(words) || holdsCaller(words);

function roleAt({ words, within }: Place, classWords = ''): Role {
  if (within === 'service') return 'service';
  if (namesCaller(words) || namesCaller(classWords)) return 'caller';
  if (namesService(words) || namesService(classWords)) return 'service';
  return holdsCaller(words) ? 'sign-in' : within;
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
    if ((text !== undefined || Array.isArray(value)) && isPerAttemptMember(words)) return;
    if (text !== undefined) {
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

  #readObject(value: object, place: Place): void {
    const { path } = place;
    const className = classNameOf(value);
    // What an AsyncLocalStorage holds changes with the request, though it stays the same object.
    const role = 'getStore' in value ? 'sign-in' : roleAt(place, wordsOf(className));
    if (typeof value === 'function') return void this.facts.sealed.push({ path, value, role });
    this.facts.hints.push([path, className]);
    if (role === 'service') return this.#readService(value, place);

    const isOfCaller = role === 'caller' || role === 'sign-in';
    const id = isOfCaller ? findId(value) : undefined;
    const name = role === 'caller' ? (id ?? findLabel(value)) : undefined;
    const isPerson = namesPerson(place.words) || namesPerson(wordsOf(className));
    if (name) this.#addName(place, name, isPerson && !!id);
    const inside: Place = {
      ...place,
      isRelation: place.isRelation || isList(value) || (role === 'caller' && !!id),
      within: isOfCaller ? 'part of caller' : place.within,
    };
    if (id) this.#readRecord(value, id, inside);
    else if (isTransparent(value)) this.#readMembers(membersOf(value), inside);
    else this.#readSealed(value, role, inside);
  }

  /** An id stands for its record, whose other members a first attempt may have changed. */
  #readRecord(record: object, id: string, place: Place): void {
    this.facts.hints.push([place.path, id]);
    const inside: Place = { ...place, within: 'unknown' };
    const isLasting = (words: string): boolean => isAboutCaller(words) || qualifiesId(words);
    this.#readMembers(membersOf(record), inside, this.withState ? undefined : isLasting);
    if (!isTransparent(record)) this.#readMembers(gettersOf(record), inside, isLasting);
  }

  /** Even so it may show a caller, as a framework's request does in `user`. */
  #readSealed(value: object, role: Role, inside: Place): void {
    const { names, hints, sealed } = this.facts;
    const { path, words } = inside;
    const namesBefore = names.length;
    if (!isPerAttemptMember(`${words}-id`)) hints.push([path, findId(value) ?? '']);
    this.#readMembers(membersOf(value), inside, isAboutCaller);
    this.#readMembers(gettersOf(value), inside, isAboutCaller);
    const showsCaller = role === 'sign-in' && names.length > namesBefore;
    sealed.push({ path, value, role: showsCaller ? 'unknown' : role });
  }

  /** Its insides change as it works. Only a plain bundle of services or settings is opened. */
  #readService(value: object, place: Place): void {
    if (place.within !== 'service' && isPlainData(value)) {
      return this.#readMembers(membersOf(value), { ...place, isRelation: true, within: 'service' });
    }
    // A `client` or a `store` may be a customer after all.
    this.facts.hints.push([place.path, findId(value) ?? '']);
    this.facts.sealed.push({ path: place.path, value, role: 'service' });
  }

  #readMembers(
    members: Iterable<Member>,
    holder: Place,
    isWanted?: (words: string) => boolean,
  ): void {
    for (const [name, read] of members) {
      if (--this.#valuesLeft < 0) throw new RangeError('Too large');
      const words = wordsOf(name);
      if (isWanted && !isWanted(words)) continue;
      if (words === 'id' && isPerAttemptMember(`${holder.words}-id`)) continue;
      const path = `${holder.path}.${JSON.stringify(name)}`;
      this.read(read(), { ...holder, path, words, depth: holder.depth + 1 });
    }
  }

  #addName({ path, isRelation }: Place, text: string, isPerson: boolean): void {
    this.facts[isRelation ? 'relations' : 'names'].push([path, text]);
    this.facts.hasPerson ||= isPerson && !isRelation;
  }
}

function readMemberFacts(name: string, value: unknown, withState: boolean): ContextFacts {
  const path = JSON.stringify(name);
  const place: Place = {
    path,
    words: wordsOf(name),
    depth: 0,
    isRelation: false,
    within: 'unknown',
  };
  const reader = new MemberReader(withState);
  try {
    reader.read(value, place);
    return reader.facts;
  } catch {
    // What was read so far still counts, and the member as a whole equals only itself.
    const { sealed } = reader.facts;
    sealed.push({ path, value: value as object, role: roleAt(place) });
    return reader.facts;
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
    relations: members.flatMap(({ relations }) => relations).sort(byPath),
    hints: members.flatMap(({ hints }) => hints).sort(byPath),
    sealed: members.flatMap(({ sealed }) => sealed),
  };
}
