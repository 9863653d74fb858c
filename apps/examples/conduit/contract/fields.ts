// The smallest schemas, with the messages that the RealWorld specification asks for.
import { z } from 'zod';

export const BLANK = "can't be blank";
const INVALID = 'is invalid';

/** Schema options that tell a value that is missing from one that is wrong. */
export const blankOrInvalid = {
  error: ({ input }: { input?: unknown }): string =>
    input == null || input === '' ? BLANK : INVALID,
};

const tooLong = (max: number): string => `is too long (maximum is ${max} characters)`;

/** Postgres cannot store a NUL or half of a surrogate pair. */
const isStorable = (value: string): boolean => !/[\0\p{Surrogate}]/u.test(value);

/** Text that may be empty. */
export const text = (max: number): z.ZodString =>
  z.string(blankOrInvalid).max(max, tooLong(max)).refine(isStorable, INVALID);

/** Text with more in it than white space. */
export const requiredText = (max: number): z.ZodString => text(max).regex(/\S/, BLANK);

/** A whole number that fits Postgres's `integer`. */
export const integer = (min: number, max = 2 ** 31 - 1): z.ZodNumber =>
  z.int(INVALID).min(min, `must be at least ${min}`).max(max, `must be at most ${max}`);

export const Email = z.email(blankOrInvalid).max(254, tooLong(254));

// URLs resolve `.` and `..` away, so such a profile could never be fetched.
export const Username = requiredText(64).refine((name) => name !== '.' && name !== '..', INVALID);

export const Password = z
  .string(blankOrInvalid)
  .min(1, { error: BLANK, abort: true })
  .max(1024, tooLong(1024))
  .meta({ format: 'password' });

export const NewPassword = Password.min(8, 'is too short (minimum is 8 characters)').meta({
  format: 'password',
});

export const Timestamp = z.iso.datetime({ precision: 3 });

/** The body of every 4xx response. */
export const Errors = z.object({ errors: z.record(z.string(), z.array(z.string())) }).meta({
  id: 'Errors',
  description: 'What went wrong, by field or resource',
  examples: [{ errors: { title: [BLANK] } }],
});
export type Errors = z.infer<typeof Errors>;
