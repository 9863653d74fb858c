/** A wrong option or unreadable input, told in one line that names the file and the cause. */
export class ToolError extends Error {
  override name = 'ToolError';
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'no such file',
  EISDIR: 'is a folder, not a file',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

/** Whatever was thrown, as one line. */
export function messageOf(error: unknown): string {
  const message = (error as Error | undefined)?.message || error;
  return String(message)
    .replace(/\s*\n\s*/g, ' ')
    .trim();
}

/** The error for a file that could not be read or written. */
export function fileError(file: string, cause: unknown): ToolError {
  const known = SYSTEM_CAUSES[(cause as NodeJS.ErrnoException | undefined)?.code ?? ''];
  return new ToolError(`${file}: ${known ?? messageOf(cause)}`, { cause });
}

/** Runs an action on a file or a contract, and puts its name before whatever goes wrong. */
export function naming<T>(label: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw fileError(label, error);
  }
}
