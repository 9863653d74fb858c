import type { Rule } from './standalone-schema';

/** A rule that passes a value on as it is, or reports what it expected. */
export const check = (
  accepts: (value: unknown) => boolean,
  expected: string,
  jsonSchema: Rule['jsonSchema'],
): Rule => ({
  jsonSchema,
  read: (value, path, report) => (accepts(value) ? value : report(path, `Expected ${expected}`)),
});

export const oneOf = (...texts: string[]): Rule =>
  check((value) => texts.includes(value as string), `"${texts.join('" or "')}"`, {
    type: 'string',
    enum: texts,
  });

export const nullable = (rule: Rule): Rule => ({
  jsonSchema: { anyOf: [rule.jsonSchema, { type: 'null' }] },
  read: (value, path, report) => (value === null ? null : rule.read(value, path, report)),
});

export const listOf = (item: Rule): Rule => ({
  jsonSchema: { type: 'array', items: item.jsonSchema },
  read: (value, path, report) =>
    Array.isArray(value)
      ? Array.from(value, (each, index) => item.read(each, [...path, index], report))
      : report(path, 'Expected an array'),
});

/** An object with these fields. A loose one needs none of them, and keeps its other keys. */
export const objectOf = (fields: Record<string, Rule>, { loose = false } = {}): Rule => ({
  jsonSchema: {
    type: 'object',
    properties: Object.fromEntries(
      Object.entries(fields).map(([name, rule]) => [name, rule.jsonSchema]),
    ),
    ...(loose ? { additionalProperties: true } : { required: Object.keys(fields) }),
  },
  read(value, path, report) {
    if (typeof value !== 'object' || !value || Array.isArray(value)) {
      return report(path, 'Expected an object');
    }
    const output: Record<string, unknown> = loose ? { ...value } : {};
    for (const [name, rule] of Object.entries(fields)) {
      const field = (value as Record<string, unknown>)[name];
      if (!loose || field !== undefined) output[name] = rule.read(field, [...path, name], report);
    }
    return output;
  },
});
