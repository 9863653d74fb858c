/** Something wrong with a contract. An error fails the command. */
export interface Problem {
  level: 'error' | 'warning';
  /** Stable, for scripts. */
  code: string;
  /** Begins with the contract or the file at fault. */
  message: string;
  remedies?: string[];
}

export const isError = ({ level }: Problem): boolean => level === 'error';

export interface FileResult {
  /** Relative to the working folder. */
  file: string;
  /** `kept` is a resolver that has been edited. */
  result: 'created' | 'updated' | 'unchanged' | 'kept' | 'removed';
}

export interface ValidationReport {
  /** Their names. */
  contracts: string[];
  problems: Problem[];
}

/** What `tenon compile --json` prints, beside its `version`. */
export interface CompileReport extends ValidationReport {
  files: FileResult[];
  /** The files that were read, and the folders in which a new contract may appear. */
  inputs: { files: string[]; folders: string[] };
}
