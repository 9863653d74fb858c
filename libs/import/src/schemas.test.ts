import { describe, expect, it } from 'vitest';
import { documentOf, echoing, imported, json, ref } from './test/imported';
import { COMPONENTS, SCHEMAS } from './test/samples';

describe('imported schemas', () => {
  it.each(Object.entries(SCHEMAS))('checks %s as the document does', (name, [, taken, refused]) => {
    const { exports, breaks } = imported(echoing(ref(name), COMPONENTS));
    const schema = exports[name];
    expect(taken.map((value) => schema.parse(value))).toEqual(taken);
    expect(refused.filter((value) => schema.safeParse(value).success)).toEqual([]);
    expect(breaks()).toEqual([]);
  });

  it('extends a base, and discriminates a union', () => {
    const { source } = imported(echoing({}, COMPONENTS));
    expect(source).toContain('export const Derived = Base.extend({');
    expect(source).toContain("z.discriminatedUnion('kind', [Cat, Dog])");
  });

  it('gives requests a schema of their own where readOnly matters, at any depth', () => {
    const List = { type: 'array', items: ref('Account') };
    const { exports } = imported(echoing(ref('List'), { ...COMPONENTS, List }));
    expect(exports.ListInput.safeParse([{ secret: 's' }]).success).toBe(true);
    expect(exports.ListInput.safeParse([{ id: 'a' }]).success).toBe(false);
    expect(exports.List.safeParse([{ secret: 's' }]).success).toBe(false);
  });

  it('fills in defaults in a request, but not in a PATCH or a response', () => {
    const body = json({ properties: { size: { type: 'integer', default: 5 } } });
    const operation = { requestBody: body, responses: { 200: body } };
    const { contract } = imported(
      documentOf({ paths: { '/a': { post: operation, patch: operation } } }),
    );
    expect(contract.postA.body.parse({})).toEqual({ size: 5 });
    expect(contract.patchA.body.parse({})).toEqual({});
    expect(contract.postA.responses[200].parse({})).toEqual({});
  });

  it('takes binary for a file in a form, and for text in JSON', () => {
    const schema = { properties: { data: { type: 'string', format: 'binary' }, note: {} } };
    const taking = (type) => ({ requestBody: { content: { [type]: { schema } } } });
    const paths = {
      '/a': { post: taking('multipart/form-data'), put: taking('application/json') },
    };
    const { contract, breaks } = imported(documentOf({ paths }));
    const takes = (data) =>
      [contract.postA, contract.putA].map(({ body }) => body.safeParse({ data }).success);
    expect([takes(new File([], 'a')), takes('a')]).toEqual([
      [true, false],
      [false, true],
    ]);
    expect(breaks()).toEqual([]);
  });

  it('keeps what a use adds out of a recursive alias', () => {
    const Node = { properties: { a: ref('Alias'), b: { ...ref('Alias'), description: 'B' } } };
    const { regenerate } = imported(echoing(ref('Node'), { Node, Alias: ref('Node') }));
    const { schemas } = regenerate().components;
    expect(schemas.Node.properties).toEqual(Node.properties);
    expect(schemas.Alias).not.toHaveProperty('description');
  });

  it('strips extra properties on request', () => {
    const { exports } = imported(echoing({}, COMPONENTS), { keepsExtras: false });
    expect(exports.Base.parse({ name: 'a', other: 1 })).toEqual({ name: 'a' });
  });

  it('keeps the name, description and examples in the document', () => {
    const Error = { type: 'string', description: 'Why', example: 'No' };
    const { exports, regenerate } = imported(echoing(ref('Error'), { Error }));
    expect(exports).toHaveProperty('ErrorSchema');
    expect(regenerate().components.schemas).toEqual({
      Error: { type: 'string', description: 'Why', examples: ['No'] },
    });
  });

  it('declares once a long schema that routes repeat', () => {
    const properties = Object.fromEntries(
      Array.from({ length: 40 }, (_, n) => [`field${n}`, { type: 'string' }]),
    );
    const get = { responses: { 200: json({ properties }) } };
    const { source } = imported(documentOf({ paths: { '/a': { get }, '/b': { get } } }));
    expect(source.match(/field39/g)).toHaveLength(1);
    expect(source.match(/200: GetAResponse/g)).toHaveLength(2);
  });
});
