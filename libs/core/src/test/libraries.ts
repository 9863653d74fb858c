import { type } from 'arktype';
import * as v from 'valibot';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod3';
import { z as z3old } from 'zod3-old';

const zodLike = (zod: any) => ({
  number: zod.number(),
  item: zod.object({
    id: zod.number(),
    title: zod.string().transform((text: string) => text.length),
  }),
});

/** The same schemas in every validator. `item` turns its `title` into that text's length. */
export const libraries: { name: string; errorName: string; number: any; item: any }[] = [
  { name: 'Zod 3.22', errorName: 'ZodError', ...zodLike(z3old) },
  { name: 'Zod 3.25', errorName: 'ZodError', ...zodLike(z3) },
  { name: 'Zod 4', errorName: 'ValidationError', ...zodLike(z) },
  {
    name: 'Zod Mini',
    errorName: 'ValidationError',
    number: mini.number(),
    item: mini.object({
      id: mini.number(),
      title: mini.pipe(
        mini.string(),
        mini.transform((text) => text.length),
      ),
    }),
  },
  {
    name: 'Valibot',
    errorName: 'ValidationError',
    number: v.number(),
    item: v.object({
      id: v.number(),
      title: v.pipe(
        v.string(),
        v.transform((text) => text.length),
      ),
    }),
  },
  {
    name: 'ArkType',
    errorName: 'ValidationError',
    number: type('number'),
    item: type({ id: 'number', title: type('string').pipe((text) => text.length) }),
  },
];
