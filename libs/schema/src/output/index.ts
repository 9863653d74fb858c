export { planDeclaredInput, type DeclaredInput } from './declared-input';
export { declaredOutput } from './select-declared';
