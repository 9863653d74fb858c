export { planDeclaredInput, type DeclaredInput } from './declared-input';
