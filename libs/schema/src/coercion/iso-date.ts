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
