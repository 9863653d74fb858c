import type * as TsRest from '@ts-rest/core';
import type * as Tenon from 'tenon-rest';
import { checkZodSchema, initClient, initContract, isZodType, ZodErrorSchema } from 'tenon-rest';
import { expectTypeOf, it } from 'vitest';
import type { z } from 'zod';
import { z as z3 } from 'zod3';

type Sample = { a: string; B?: number; c: unknown; d: { e?: { f: 1 }[]; g: [1, 2] }; h: { i?: 1 } };
type Same<A, B> = [Tenon.Prettify<A>, Tenon.Prettify<B>] extends [
  Tenon.Prettify<B>,
  Tenon.Prettify<A>,
]
  ? [keyof A, keyof B] extends [keyof B, keyof A]
    ? true
    : false
  : false;

it("has ts-rest's object utilities", () => {
  expectTypeOf<
    | Same<Tenon.Merge<Sample, { a: 1 }>, TsRest.Merge<Sample, { a: 1 }>>
    | Same<Tenon.Without<Sample, number>, TsRest.Without<Sample, number>>
    | Same<Tenon.With<Sample, number>, TsRest.With<Sample, number>>
    | Same<Tenon.WithoutUnknown<Required<Sample>>, TsRest.WithoutUnknown<Required<Sample>>>
    | Same<Tenon.PartialBy<Sample, 'a'>, TsRest.PartialBy<Sample, 'a'>>
    | Same<
        Tenon.PartialByLooseKeys<Sample, 'a' | 'z'>,
        TsRest.PartialByLooseKeys<Sample, 'a' | 'z'>
      >
    | Same<Tenon.OptionalIfAllOptional<Sample>, TsRest.OptionalIfAllOptional<Sample>>
    | Same<Tenon.LowercaseKeys<Sample>, TsRest.LowercaseKeys<Sample>>
    | Same<
        Tenon.UnknownOrUndefinedObjectValuesToOptionalKeys<Sample>,
        TsRest.UnknownOrUndefinedObjectValuesToOptionalKeys<Sample>
      >
  >().toEqualTypeOf<true>();
  expectTypeOf<Tenon.CommonAndEqual<{ a: 1; b: 1; c: 1 } | { a: 1; b: 2 }>>().toEqualTypeOf<{
    a: 1;
  }>();
  expectTypeOf<Tenon.DefinedOrEmpty<Sample | undefined, 'a'>>().toEqualTypeOf<{}>();
  expectTypeOf<Tenon.AreAllPropertiesOptional<Sample['h']>>().toEqualTypeOf<true>();
  expectTypeOf<Tenon.IfAllPropertiesOptional<Sample, 1, 2>>().toEqualTypeOf<2>();
});

it("has ts-rest's other utilities and statuses", () => {
  type Paths = ['a', 'd.e[0].f', 'd.g[1]', 'd.g[5]', 'z', 'z.y'];
  type Ours<P> = { [K in keyof P]: Tenon.GetFieldType<Sample, P[K]> };
  type Theirs<P> = { [K in keyof P]: TsRest.GetFieldType<Sample, P[K]> };
  expectTypeOf<Ours<Paths>>().toEqualTypeOf<Theirs<Paths>>();
  expectTypeOf<Tenon.HTTPStatusCode>().toEqualTypeOf<TsRest.HTTPStatusCode>();
  expectTypeOf<Tenon.ErrorHttpStatusCode>().toEqualTypeOf<TsRest.ErrorHttpStatusCode>();
  expectTypeOf<Tenon.UnwrapOpaque<Tenon.Opaque<string, 'id'>>>().toEqualTypeOf<string>();
  expectTypeOf<Tenon.Opaque<string, 'id'>>().not.toExtend<Tenon.Opaque<string, 'name'>>();
  expectTypeOf<
    [Tenon.And<true, false>, Tenon.Or<false, true>, Tenon.Not<true>, Tenon.Extends<1, number>]
  >().toEqualTypeOf<[false, true, false, true]>();
  expectTypeOf<Tenon.UnknownToUndefined<unknown>>().toEqualTypeOf<undefined>();
  expectTypeOf<
    Tenon.ResolveResponseType<Tenon.ContractOtherResponse<z.ZodString>>
  >().toEqualTypeOf<z.ZodString>();
  const narrow = <T>(value: Tenon.Narrow<T>) => value as T;
  const narrowed = narrow({ a: 'x', b: [1] });
  expectTypeOf(narrowed).toEqualTypeOf<{ a: 'x'; b: [1] }>();
});

it('types an error schema for z.infer and for a client', async () => {
  type Body = z3.infer<typeof ZodErrorSchema>;
  expectTypeOf<z.infer<typeof ZodErrorSchema>>().toEqualTypeOf<Body>();
  expectTypeOf<Body['issues'][number]['path']>().toEqualTypeOf<(string | number)[]>();
  const contract = initContract().router({
    a: { method: 'GET', path: '/', responses: { 400: ZodErrorSchema } },
  });
  const reply = await initClient(contract, { baseUrl: '' }).a();
  if (reply.status === 400) expectTypeOf(reply.body).toEqualTypeOf<Body>();
  // @ts-expect-error it has none of Zod's own builders
  ZodErrorSchema.nullable();
});

it("passes for Zod 3's types", () => {
  const slot = {} as unknown;
  if (isZodType(slot)) z3.array(slot);
  const result = checkZodSchema(1, slot);
  if (!result.success) expectTypeOf(result.error).toExtend<z3.ZodError>();
});
