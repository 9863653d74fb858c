// What the name of a header or of a member of the context says about its value. Names only choose
// between a run of one's own and a refusal, or mark what is safe to pass over: a value whose name
// says nothing still keeps two callers from sharing a reply.

/** No name that people choose is longer, and the patterns below need not read one that is. */
const LONGEST_NAME = 100;

/** `X-Tenant-ID`, `tenantId` and `_tenant_id` all end in `tenant-id`. */
export const wordsOf = (name: string): string =>
  name.length > LONGEST_NAME
    ? ''
    : name
        .replace(/([a-z\d])([A-Z])/g, '$1-$2')
        .replace(/[^a-z\d]+/gi, '-')
        .replace(/^-|-$/g, '')
        .toLowerCase();

const endsIn = (pattern: string): RegExp => new RegExp(`(?:^|-)(?:${pattern})$`);

const PERSON =
  'user|viewer|caller|principal|subject|sub|uid|actor|identity|me|who|member|customer|admin|person';
const GROUP =
  'tenant|org|organi[sz]ation|account|workspace|company|team|project|merchant|shop|realm|partner';
const IDENTIFIER = '(?:-?(?:id|uuid|key|name|slug|email|code|domain))?';
const API_KEY = 'api-?(?:key|token|secret)|(?:access|auth|subscription|client|app)-key';

const PERSON_NAME = endsIn(`(?:${PERSON})${IDENTIFIER}`);
const CALLER_NAME = endsIn(`(?:${PERSON}|${GROUP})${IDENTIFIER}|client-id|api-?key(?:-id)?`);
/** Not every token: a proxy may mint one for each attempt, or pass on its own certificate. */
const SIGN_IN_HEADER = endsIn(
  `${API_KEY}|session-id|ssl-client-cert|^(?:x-)?(?:auth|authorization|key|token|session|client-cert)|` +
    `^(?:x-)?(?:access|auth|session|private|${PERSON}|${GROUP})-token`,
);
const SIGN_IN_PARAMETER = endsIn(`${API_KEY}|^key|^(?:access-|auth-)?token|tenant${IDENTIFIER}`);
const SIGN_IN_HOLDER = endsIn('auth|authentication|session|claims|jwt|credentials?|current');
const ID_SPACE = endsIn('type|kind|iss|issuer|provider|shard|region|schema|database');
const CHANGING = endsIn(
  'at|time|date|seen|balance|credits?|points|count|remaining|used|version|revision|iat|exp|nbf|jti',
);
const SERVICE = endsIn(
  'db|database|pool|sql|knex|prisma|drizzle|orm|em|redis|cache|store|storage|queue|bus|mailer|' +
    'client|service|repo|repository|manager|connection|source|loader|sdk|api|metrics|fetch|config|env',
);

/** One person or program, as opposed to a group that many callers may belong to. */
export const namesPerson = (words: string): boolean => PERSON_NAME.test(words);

/** A person or a group, such as `user`, `tenant-id` or `current-account`. */
export const namesCaller = (words: string): boolean => CALLER_NAME.test(words);

export const isSignInHeader = (words: string): boolean =>
  namesCaller(words) || SIGN_IN_HEADER.test(words);

/** Fewer than the headers: `?user=2` is more often what is asked for than who is asking. */
export const isSignInParameter = (words: string): boolean => SIGN_IN_PARAMETER.test(words);

/** Holds a caller, but its own id may be new on each attempt, as a session's is. */
export const holdsCaller = (words: string): boolean => SIGN_IN_HOLDER.test(words);

/** Says among which ids an id is unique. */
export const qualifiesId = (words: string): boolean => ID_SPACE.test(words);

/** A time or an amount, which a first attempt may change. */
export const isChanging = (words: string): boolean => CHANGING.test(words);

export const namesService = (words: string): boolean => SERVICE.test(words.replace(/s$/, ''));

/** The members that identify a record, best first. */
export const ID_MEMBERS = ['id', '_id', 'uuid', 'uid', 'sub', 'userId', 'email', 'username'];

export const LABEL_MEMBERS = ['slug', 'login', 'name'];
