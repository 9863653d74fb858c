/** What a tool gets from its caller in place of a process and a terminal. */
export interface ToolContext {
  /** The folder that relative paths start from. */
  cwd: string;
  onWarning(message: string): void;
  /** Called with the step that a long run has reached. */
  onProgress(step: string): void;
}
