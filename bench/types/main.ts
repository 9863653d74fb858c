// What a contract with its client and server costs the compiler. It reads dist/, so build first.
// Usage: tsx bench/types/main.ts [routes, a multiple of 10]
import { withMistakes } from './mistakes';
import { honoProgram, orpcProgram } from './peer-programs';
import { expressProgram, implementProgram, schemasProgram, TENON, TS_REST } from './programs';
import { Project, type Compilation } from './project';

const routes = Number(process.argv[2] ?? 500);
if (!(routes > 0 && routes % 10 === 0)) {
  throw new RangeError(`The number of routes must be a multiple of 10, not ${process.argv[2]}`);
}

const programs = {
  schemas: schemasProgram(routes),
  'ts-rest': expressProgram(routes, TS_REST),
  orpc: orpcProgram(routes),
  hono: honoProgram(routes),
  tenon: expressProgram(routes, TENON),
  'tenon-implement': implementProgram(routes),
};

const project = new Project();

/** Types that have decayed to `any` are cheap, so each program must also refuse wrong code. */
async function proveChecked(name: string, source: string): Promise<void> {
  const { text, mistakes } = withMistakes(source, routes);
  const { errors } = await project.compile(`${name}-wrong`, text);
  for (const { line, what } of mistakes) {
    if (errors.some((error) => error.startsWith(`${name}-wrong.ts(${line},`))) continue;
    throw new Error(`${name} accepts ${what}: ${text.split('\n')[line - 1]}`);
  }
}

const results = new Map<string, Compilation>();
try {
  for (const [name, source] of Object.entries(programs)) {
    const result = await project.compile(name, source);
    if (result.errors.length) throw new Error(`${name} does not compile: ${result.errors[0]}`);
    if (name !== 'schemas') await proveChecked(name, source);
    results.set(name, result);
  }
} finally {
  project.remove();
}

const beyondSchemas = (name: string): number =>
  results.get(name)!.instantiations - results.get('schemas')!.instantiations;

console.table(
  Array.from(results, ([name, { instantiations, checkSeconds, memoryMegabytes }]) => ({
    program: name,
    instantiations,
    'beyond the schemas': beyondSchemas(name),
    'share of ts-rest': `${((100 * beyondSchemas(name)) / beyondSchemas('ts-rest')).toFixed(1)}%`,
    'check (s)': checkSeconds,
    'memory (MB)': memoryMegabytes,
  })),
);
