import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { generatedCases, type Carrier, type Spec } from '../apps/generated';
import type { Subject } from '../subject';
import { expectSeen } from '../target';

const SETTINGS = { seed: 7, numRuns: 12 };

const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 8 }),
  fc.string({ unit: fc.constantFrom(...'%&=+[]",\\/?#. 01aé'), maxLength: 8 }),
  fc.constantFrom('true', 'null', '12', '[]', '{}', '"a"', '2030-01-01T00:00:00.000Z'),
);

function valuesOf(spec: Spec, carrier: Carrier, mayBeEmpty = false): fc.Arbitrary<unknown> {
  if (typeof spec === 'string') {
    return {
      // FormData rewrites the line breaks of its text.
      string: carrier === 'multipart' ? text.filter((value) => !/[\r\n]/.test(value)) : text,
      number: fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
      boolean: fc.boolean(),
      date: fc.date({ noInvalidDate: true }),
      bigint: fc.bigInt(),
    }[spec];
  }
  if ('optional' in spec) return fc.option(valuesOf(spec.optional, carrier), { nil: undefined });
  if ('items' in spec) {
    const minLength = mayBeEmpty || carrier === 'json' ? 0 : 1;
    return fc.array(valuesOf(spec.items, carrier), { minLength, maxLength: 3 });
  }
  const fields = Object.entries(spec.fields);
  return fc.record(
    Object.fromEntries(fields.map(([key, field]) => [key, valuesOf(field, carrier, key === 'a')])),
    { noNullPrototype: true },
  );
}

export function roundTrips({ main, lacks }: Subject) {
  describe('what the client sends is what the handler gets', () => {
    it.each(generatedCases)('for a generated schema: $name', ({ name, spec, carrier }) => {
      const call = main.client.generated[name] as any;
      const property = fc.asyncProperty(valuesOf(spec, carrier), (value) =>
        expectSeen(call(carrier === 'query' ? { query: value } : { body: value }), value),
      );
      return fc.assert(property, SETTINGS);
    });

    it('for any path parameter', () => {
      const values = text.filter((value) => !['', '.', '..'].includes(value));
      const property = fc.asyncProperty(values, (value) =>
        expectSeen(main.client.paths.one({ params: { value } }), { value }),
      );
      return fc.assert(property, { ...SETTINGS, numRuns: 30 });
    });

    it.skipIf(lacks('binary bodies'))('for any file', () => {
      const property = fc.asyncProperty(fc.uint8Array({ minLength: 1 }), (bytes) => {
        const body = { text: '', picture: new File([bytes], 'a.bin', { type: 'image/png' }) };
        return expectSeen(main.client.bodies.upload({ body }), body);
      });
      return fc.assert(property, SETTINGS);
    });
  });

  describe('any request gets a value or a 4xx', () => {
    const noise = (units: string) =>
      fc.string({ unit: fc.constantFrom(...units.split(' ')), minLength: 1, maxLength: 12 });
    const expectAnswered = ({ status }: { status: number }) => {
      expect([200, 400, 404, 415]).toContain(status);
    };

    it('whatever its path and query', () => {
      const path = noise('% %2F %25 %00 %ff a - .json : * ;');
      const query = noise('% %5B [ ] [] = & 0 99999 ids filter __proto__ length +');
      const property = fc.asyncProperty(path, query, async (segment, search) => {
        expectAnswered(await main.raw(`/paths/reports/${segment}`));
        expectAnswered(await main.raw(`/queries/scalars?${search}`));
      });
      return fc.assert(property, SETTINGS);
    });

    it.skipIf(lacks('own body parsing'))('whatever its body', () => {
      const target = fc.constantFrom(
        ['/bodies/json', 'application/json'],
        ['/bodies/form', 'application/x-www-form-urlencoded'],
        ['/bodies/upload', 'multipart/form-data; boundary=b'],
      );
      const body = noise('{ } [ ] " : , text = & % --b -- \r\n content-disposition: name= \0');
      const property = fc.asyncProperty(target, body, async ([path, type], text) =>
        expectAnswered(await main.post(path, type, text)),
      );
      return fc.assert(property, { ...SETTINGS, numRuns: 24 });
    });
  });
}
