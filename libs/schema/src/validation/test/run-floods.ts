// Run in a process of its own, with a small heap. Prints each flood's verdict on a line.
import { compileValidator } from '../compile-validator';
import { FLOODS } from './floods';

for (const [name, make] of Object.entries(FLOODS[process.argv[2]!]!)) {
  const { schema, json, isValid = false } = make();
  const { error } = await compileValidator(schema)(JSON.parse(json));
  // An application may log the error.
  const isShort = !error || error.message.length < 30_000_000;
  console.log(`${name}: ${!error === isValid && isShort ? 'right' : 'wrong'}`);
}
