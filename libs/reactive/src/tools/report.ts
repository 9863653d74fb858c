/** Something wrong with a contract. An error fails the command. */
export interface Problem {
  level: 'error' | 'warning';
  /** Stable, for scripts. */
  code: string;
  /** Begins with the contract or the file at fault. */
  message: string;
  remedies?: string[];
}

export interface FileResult {
  /** Relative to the working folder. */
  file: string;
  /** `kept` is a resolver that has been edited. */
  result: 'created' | 'updated' | 'unchanged' | 'kept' | 'removed';
}

/** What `tenon compile --json` prints. */
export interface CompileReport {
  version: 1;
  contracts: string[];
  problems: Problem[];
  files: FileResult[];
  /** The files that were read, and the folders in which a new contract may appear. */
  inputs: { files: string[]; folders: string[] };
}
