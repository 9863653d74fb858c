const ISO_DATE =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?(Z|[+-]\d\d:?\d\d)?)?$/i;

/** Reads an ISO 8601 date or date and time. With no offset it is UTC, whatever the host's zone. */
export function readIsoDate(text: string): Date | undefined {
  const match = ISO_DATE.exec(text);
  if (!match) return undefined;
  // `Date` would take 30 February for a day in March.
  if (Number(match[3]) > daysIn(Number(match[1]), Number(match[2]))) return undefined;
  // RFC 3339 allows a space for the `T`, and databases write one.
  const iso = text.toUpperCase().replace(' ', 'T');
  const date = new Date(match[4] || !iso.includes('T') ? iso : `${iso}Z`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

function daysIn(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** RFC 9110, 5.6.7: the preferred form with RFC 850's, and then that of C's `asctime`. */
const HTTP_DATES = [
  /^\w{3,9}, (?<day>\d\d?)[ -](?<month>\w{3})[ -](?<year>\d{4}|\d\d) (?<time>[\d:]{8}) GMT$/,
  /^\w{3} (?<month>\w{3}) {1,2}(?<day>\d\d?) (?<time>[\d:]{8}) (?<year>\d{4})$/,
];

/** Reads a date as HTTP's own headers write it, such as `Sun, 06 Nov 1994 08:49:37 GMT`. */
export function readHttpDate(text: string): Date | undefined {
  const { day, month, year, time } =
    HTTP_DATES.find((form) => form.test(text))?.exec(text)?.groups ?? {};
  if (!day || !month || !year) return undefined;
  const monthNumber = `${MONTHS.indexOf(month) + 1}`.padStart(2, '0');
  return readIsoDate(`${fullYear(year)}-${monthNumber}-${day.padStart(2, '0')}T${time}`);
}

/** Two digits mean the latest such year that is at most 50 years ahead. */
function fullYear(year: string): string {
  const latest = new Date().getUTCFullYear() + 50;
  return year.length > 2 ? year : `${latest - ((latest - Number(year)) % 100)}`;
}

/** A header may hold a date in either form. */
export const readHeaderDate = (text: string): Date | undefined =>
  readIsoDate(text) ?? readHttpDate(text);
