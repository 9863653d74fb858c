import { createRequire } from 'node:module';
import { runInThisContext } from 'node:vm';
import * as tenon from 'tenon-rest';
import { generateOpenApi } from 'tenon-rest/open-api';
import * as zod from 'zod';
import { diffDocuments } from '@tenon/diff';
import { ApiDocument } from '@tenon/loader';
import { importDocument } from '../import-document';

export const ts: typeof import('typescript') = createRequire(import.meta.url)('typescript');

const BASE = { openapi: '3.1.0', info: { title: 'Test', version: '1' } };

export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const json = (schema: unknown) => ({ content: { 'application/json': { schema } } });
export const documentOf = (parts: object) => ({ ...BASE, paths: {}, ...parts });

/** A document with one route that takes and returns a schema. */
export const echoing = (schema: unknown, schemas: object = {}) =>
  documentOf({
    paths: {
      '/echo': {
        post: {
          requestBody: { required: true, ...json(schema) },
          responses: { 200: json(schema) },
        },
      },
    },
    components: { schemas },
  });

function load(source: string): Record<string, any> {
  const { outputText, diagnostics = [] } = ts.transpileModule(source, {
    reportDiagnostics: true,
    compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 },
  });
  if (diagnostics.length) throw new Error(`Not valid TypeScript:\n${source}`);
  const exports = {};
  const modules = { 'tenon-rest': tenon, zod };
  runInThisContext(`(exports, require) => {${outputText}\n}`)(exports, (name) => modules[name]);
  return exports;
}

/** Imports a document, and loads the result. */
export function imported(document: object, options?: { keepsExtras: boolean }) {
  const result = importDocument(new ApiDocument(document as never, 'api.json'), options);
  const exports = load(result.source);
  const regenerate = () => JSON.parse(JSON.stringify(generateOpenApi(exports.contract, BASE)));
  return {
    ...result,
    exports,
    contract: exports.contract,
    warned: result.warnings
      .map(({ message, places }) => `${message}: ${places.join(', ')}`)
      .join('\n'),
    regenerate,
    /** What breaks between the document and the contract, either way. */
    breaks: () =>
      [...diffDocuments(document, regenerate()), ...diffDocuments(regenerate(), document)].filter(
        ({ level }) => level === 'breaking',
      ),
  };
}

/** What the compiler says of these files, under its strictest options. */
export function typeErrors(files: string[]): string[] {
  const program = ts.createProgram(files, {
    strict: true,
    noUnusedLocals: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  });
  return files
    .flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)))
    .map(({ file, start = 0, messageText }) => {
      const text = ts.flattenDiagnosticMessageText(messageText, '\n');
      return `${file?.fileName}: ${file?.text.slice(start, start + 60)}: ${text}`;
    });
}
