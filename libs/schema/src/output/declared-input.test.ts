import { type } from 'arktype';
import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, it, vi } from 'vitest';
import { z as zod4 } from 'zod';
import { zodVersions } from '../structure/test/libraries';
import { toJson } from '../to-json';
import { compileValidator } from '../validation';
import { planDeclaredInput } from './declared-input';

const REFUSED = 'refused';

/** What would be on the wire for a valid input. */
async function sent(
  schema: any,
  input: unknown,
  onUnstripped: (reason: string) => void = expect.unreachable,
) {
  const validate = compileValidator(schema);
  const { settle } = planDeclaredInput(schema, validate, onUnstripped)(input);
  const result = await validate(input);
  if (result.error) throw result.error;
  const kept = await settle(result.value);
  return kept ? JSON.parse(toJson(kept.value)) : REFUSED;
}

class Row {
  name = 'Ann';
  secret = 'x';
}

/** As Sequelize and Mongoose keep their columns. */
class Model {
  columns = { name: 'Ann', secret: 'x' };
  get name() {
    return this.columns.name;
  }
  toJSON() {
    return this.columns;
  }
}

class HidesSecret extends Row {
  toJSON() {
    return { name: this.name };
  }
}

const row = { name: 'Ann', secret: 'x' };
const user = { name: 'Ann' };
const holders = [row, new Row(), new Model(), { ...row, toJSON: () => row }, Object.create(row)];

/** The same declarations in each validator. */
const dialects: [string, any][] = [
  ...zodVersions.map(([name, z]): [string, any] => [
    name,
    {
      ...z,
      record: (values: any) => z.record(z.string(), values),
      open: (fields: any) => z.object(fields).passthrough(),
      both: z.intersection,
      map: (schema: any, map: any) => schema.transform(map),
      check: (schema: any, check: any) => schema.refine(check),
      fill: (schema: any, make: any) => schema.default(make),
      maybe: (schema: any) => schema.optional(),
    },
  ]),
  [
    'Valibot',
    {
      ...v,
      record: (values: any) => v.record(v.string(), values),
      open: v.looseObject,
      both: (a: any, b: any) => v.intersect([a, b]),
      map: (schema: any, map: any) => v.pipe(schema, v.transform(map)),
      check: (schema: any, check: any) => v.pipe(schema, v.check(check)),
      fill: v.optional,
      maybe: v.optional,
    },
  ],
];

describe.each(dialects)('%s', (name, s) => {
  const User = s.object({ name: s.string() });
  const Admin = s.object({ name: s.string(), secret: s.string() });

  it('keeps the declared fields of any object, at any depth', async () => {
    const Team = s.object({
      lead: User,
      list: s.array(s.array(User)),
      pair: s.tuple([User, s.date()]),
      byId: s.record(User),
      either: s.union([s.string(), User]),
    });
    const teamOf = (member: unknown, date: unknown) => ({
      lead: member,
      list: [[member]],
      pair: [member, date],
      byId: { a: member },
      either: member,
    });
    const date = new Date(5);
    for (const holder of holders) {
      expect(await sent(User, holder)).toEqual(user);
      expect(await sent(Team, { ...teamOf(holder, date), secret: 'x' })).toEqual(
        teamOf(user, date.toJSON()),
      );
    }
  });

  it('does not follow an undeclared relation, or read its getter', async () => {
    const entity = {
      ...user,
      self: {},
      get lazy(): never {
        throw new Error('not loaded');
      },
    };
    entity.self = entity;
    expect(await sent(User, entity)).toEqual(user);
  });

  it('sends the input of defaults and transforms, and runs each once', async () => {
    const rename = vi.fn(({ name, site }) => ({ secret: name, site }));
    const schema = s.map(
      s.object({
        name: s.string(),
        id: s.fill(s.string(), () => crypto.randomUUID()),
        site: s.map(s.string(), (text: string) => new URL(text)),
      }),
      rename,
    );
    const site = 'https://a.example';
    expect(await sent(schema, { ...row, site })).toEqual({ ...user, site });
    expect(rename).toHaveBeenCalledTimes(1);
  });

  it('keeps the fields of the option that the validator uses', async () => {
    const tagged = (role: string, fields = {}) =>
      s.object({ role: s.literal(role), name: s.string(), ...fields });
    const ByRole = s.union([tagged('admin', { secret: s.string() }), tagged('guest')]);
    expect(await sent(ByRole, { ...row, role: 'guest' })).toEqual({ ...user, role: 'guest' });
    expect(await sent(ByRole, { ...row, role: 'admin' })).toEqual({ ...row, role: 'admin' });
    expect(await sent(s.union([User, Admin]), new Row())).toEqual(user);
    expect(await sent(s.union([Admin, User]), new Row())).toEqual(row);
    const when = s.union([s.object({ days: s.maybe(s.number()) }), s.date()]);
    expect(await sent(when, new Date(5))).toBe(new Date(5).toJSON());
  });

  it("tells options apart by the author's own checks", async () => {
    const Checked = s.check(Admin, ({ secret }: Row) => secret === 'public');
    const shown = { ...user, secret: 'public' };
    const list = s.array(s.union([Checked, User]));
    expect(await sent(list, [new Row(), shown])).toEqual([user, shown]);
    const renamed = s.map(User, ({ name }: Row) => ({ title: name }));
    expect(await sent(s.union([Checked, renamed]), row)).toEqual(user);
    const masked = s.map(User, ({ name }: Row) => ({ name, secret: 'hidden' }));
    expect(await sent(s.union([Checked, masked]), row)).toEqual(user);
    const random = s.object({ name: s.string(), id: s.fill(s.number(), Math.random) });
    expect(await sent(s.union([Checked, random]), row)).toEqual(user);
  });

  it('refuses when nothing shows which option was used', async () => {
    const Checked = s.check(Admin, ({ secret }: Row) => secret === 'public');
    const hidden = s.map(s.array(s.union([Checked, User])), JSON.stringify);
    expect(await sent(hidden, [row, { ...user, secret: 'public' }])).toBe(REFUSED);
  });

  it('keeps what either side of an intersection declares', async () => {
    const schema = s.both(
      s.object({ user: User }),
      s.object({ user: s.object({ id: s.number() }) }),
    );
    expect(await sent(schema, { user: { ...row, id: 1 }, secret: 'x' })).toEqual({
      user: { ...user, id: 1 },
    });
  });

  it('keeps what is declared open, but not what toJSON hides', async () => {
    expect(await sent(s.open({ lead: User }), { lead: row, more: row })).toEqual({
      lead: user,
      more: row,
    });
    expect(await sent(s.open({ name: s.string() }), new HidesSecret())).toEqual(user);
    expect(await sent(s.object({ any: s.unknown() }), { any: new Row() })).toEqual({ any: row });
    expect(
      await sent(
        s.map(
          s.custom(() => true),
          ({ name }: Row) => name,
        ),
        row,
      ),
    ).toEqual(row);
    expect(await sent(s.object({}), row)).toEqual({});
  });

  it('drops what a later step strips from an open object', async () => {
    expect(
      await sent(
        s.map(s.unknown(), ({ name }: Row) => ({ name })),
        new Row(),
      ),
    ).toEqual(user);
  });

  it('reads each level of a recursive union a bounded number of times', async () => {
    const option = (kind: string) =>
      s.object({ next: s.maybe(s.lazy(() => Chain)), kind: s.literal(kind) });
    const Chain: any = s.union([option('a'), option('b')]);
    let reads = 0;
    let chain: unknown;
    for (let level = 0; level < 40; level++) {
      const next = chain;
      chain = {
        get next() {
          reads++;
          return next;
        },
        kind: 'b',
        secret: 'x',
      };
    }
    const { draft } = planDeclaredInput(Chain, compileValidator(Chain), () => {})(chain);
    expect(JSON.stringify(draft)).not.toContain('secret');
    expect(reads).toBeLessThanOrEqual(3 * 40);
  });

  it('sends just what the validator keeps, for any schema without transforms', async () => {
    const key = fc.constantFrom('a', 'b', 'c');
    const { schema } = fc.letrec<{ schema: any; object: any }>((tie) => ({
      object: fc
        .dictionary(key, tie('schema'), { maxKeys: 2 })
        .map((fields) => s.object({ ...fields })),
      schema: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(
          s.number(),
          s.literal(1),
          s.check(s.number(), (n: number) => n > 1),
        ),
        tie('object'),
        tie('object').map((inner) => s.check(inner, ({ a }: any) => a !== 1)),
        tie('schema').map((inner) => s.maybe(inner)),
        tie('schema').map((inner) => s.array(inner)),
        fc.array(tie('object'), { minLength: 2, maxLength: 3 }).map((options) => s.union(options)),
      ),
    }));
    const { value } = fc.letrec<{ value: unknown }>((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(1, 2),
        fc.record({ a: tie('value'), b: tie('value'), c: tie('value') }),
        fc.array(tie('value'), { minLength: 1, maxLength: 2 }),
      ),
    }));
    const values = fc
      .sample(value, { seed: 1, numRuns: 60 })
      // Valibot takes an array for an object, so there it can pass as either in one union.
      .filter((each) => name !== 'Valibot' || !JSON.stringify(each).includes('['));
    let compared = 0;
    for (const each of fc.sample(schema, { seed: 1, numRuns: 150 })) {
      const validate = compileValidator(each);
      for (const input of values) {
        const result = await validate(input);
        if (result.error) continue;
        compared++;
        expect(await sent(each, input)).toEqual(result.value);
      }
    }
    expect(compared).toBeGreaterThan(200);
  });
});

describe.each(zodVersions)('%s, with a conversion before the schema', (_name, z) => {
  it('drops what the conversion does not need', async () => {
    const schema = z.object({ name: z.string(), id: z.number().default(Math.random) });
    expect(
      await sent(
        z.preprocess((given: unknown) => given, schema),
        new Row(),
      ),
    ).toEqual(user);
    expect(await sent(z.object({ name: z.string().catch('') }), { name: row })).toEqual({
      name: {},
    });
    expect(await sent(z.coerce.string(), new URL('https://a.example/'))).toBe('https://a.example/');
  });

  it('refuses when the conversion reads an undeclared field', async () => {
    const rename = ({ secret }: Row) => ({ title: secret });
    for (const title of [z.string(), z.string().optional(), z.string().default('none')]) {
      expect(await sent(z.preprocess(rename, z.object({ title })), row)).toBe(REFUSED);
    }
  });
});

describe('ArkType', () => {
  it('drops undeclared keys, which its validator keeps', async () => {
    const User = type({ name: 'string' });
    for (const holder of holders) {
      expect(await sent(type({ list: User.array() }), { list: [holder] })).toEqual({
        list: [user],
      });
    }
    expect(
      await sent(
        User.narrow(() => true),
        row,
      ),
    ).toEqual(user);
    expect(
      await sent(
        User.pipe(({ name }) => name),
        row,
      ),
    ).toEqual(user);
  });

  it('keeps the fields of every option that a value has the type of', async () => {
    const either = type({ name: 'string' }).or({ id: 'number' });
    expect(await sent(either, { ...row, id: 1 })).toEqual({ ...user, id: 1 });
    expect(await sent(either, { ...row, id: 'x' })).toEqual(user);
  });

  it('keeps what an index signature or `object` takes', async () => {
    expect(await sent(type({ '[string]': 'unknown' }), row)).toEqual(row);
    expect(await sent(type({ '[/^n/]': 'string' }), row)).toEqual(user);
    expect(await sent(type({ any: 'object' }), { any: row, secret: 'x' })).toEqual({ any: row });
  });
});

describe('a schema whose structure cannot be read', () => {
  const schemaOf = (convert: (value: any) => unknown) => ({
    '~standard': {
      version: 1,
      vendor: 'other',
      validate: (value: unknown) => ({ value: convert(value) }),
    },
  });

  it('keeps what its output has, or refuses', async () => {
    const pick = schemaOf(({ list }) => ({ list: list.map(({ name }: Row) => ({ name })) }));
    expect(await sent(pick, { list: [new Row(), new Model()], secret: 'x' })).toEqual({
      list: [user, user],
    });
    expect(
      await sent(
        schemaOf(({ name }) => ({ title: name })),
        row,
      ),
    ).toBe(REFUSED);
  });

  it('says so when its validator strips nothing', async () => {
    const onUnstripped = vi.fn();
    expect(
      await sent(
        schemaOf((value) => value),
        row,
        onUnstripped,
      ),
    ).toEqual(row);
    expect(onUnstripped).toHaveBeenCalledWith(expect.stringContaining('other'));
  });
});

it("drops the items past the end of Valibot's tuple", async () => {
  expect(await sent(v.tuple([v.number()]), [1, row])).toEqual([1]);
});

it("keeps a record's keys whatever flags their pattern has", async () => {
  const schema = zod4.record(zod4.string().regex(/^\p{Ll}+$/iu), zod4.number());
  expect(await sent(schema, { É: 1 })).toEqual({ É: 1 });
});

it("does not let an array's own toJSON add to it", async () => {
  class Collection extends Array {
    toJSON() {
      return row;
    }
  }
  expect(await sent(zod4.array(zod4.number()), Collection.of(1))).toEqual([1]);
});
