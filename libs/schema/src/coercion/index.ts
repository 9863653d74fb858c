export { narrowByTags } from './choose-layout';
export { planDateRevival, type DateRevivalOptions } from './date-revival';
export { canBeLeftOut, emptyValue } from './empty-value';
export { expectationOf, type Expectation } from './expectation';
export { isIndex, takesAsItIs } from './scalars';
export { planTextCoercion, type TextCoercionOptions } from './text-coercion';
export type { Coercion } from './walk';
