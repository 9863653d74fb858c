import { resolve } from 'node:path';
import ts from 'typescript';

/** A package's source as its users see it: declarations, without members tagged as internal. */
export interface Declarations {
  checker: ts.TypeChecker;
  sourceFile(path: string): ts.SourceFile;
  /** Whether a node is the package's, and not a peer's or the runtime's. */
  isOwn(node: ts.Node): boolean;
}

const explain = (diagnostic: ts.Diagnostic): string =>
  [diagnostic.file?.fileName, ts.flattenDiagnosticMessageText(diagnostic.messageText, '\n')]
    .filter(Boolean)
    .join(': ');

function refuse(diagnostics: readonly ts.Diagnostic[]): void {
  if (diagnostics.length) throw new Error(diagnostics.map(explain).join('\n'));
}

function readOptions(tsconfig: string): ts.CompilerOptions {
  const overrides = {
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
  };
  return ts.getParsedCommandLineOfConfigFile(tsconfig, overrides, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (diagnostic) => refuse([diagnostic]),
  })!.options;
}

/** Compiles in memory, so it needs no build, and only the files that declarations lead to. */
export function readDeclarations(tsconfig: string, files: string[]): Declarations {
  const options = readOptions(tsconfig);
  const source = ts.createProgram(files, options);
  const own = new Set<ts.SourceFile>();

  function getSourceFile(path: string): ts.SourceFile | undefined {
    const file = source.getSourceFile(path);
    if (!file || file.isDeclarationFile) return file;
    let text = '';
    refuse(source.getSyntacticDiagnostics(file));
    refuse(source.emit(file, (_, emitted) => (text = emitted), undefined, true).diagnostics);
    // It keeps the source's name, so that imports resolve as before.
    const declared = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
    own.add(declared);
    return declared;
  }

  const program = ts.createProgram(files, options, {
    ...ts.createCompilerHost(options),
    getSourceFile,
  });
  return {
    checker: program.getTypeChecker(),
    sourceFile(path) {
      const file = program.getSourceFile(resolve(path));
      if (!file) throw new Error(`${path} does not exist`);
      return file;
    },
    isOwn: (node) => own.has(node.getSourceFile()),
  };
}
