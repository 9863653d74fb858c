/** An issue's path as plain keys. Valibot's segments are objects, and it may give no path. */
export const issueKeys = (issue: { path?: readonly unknown[] | undefined }): unknown[] =>
  Array.from(issue.path ?? [], (segment) => (segment as { key?: unknown } | null)?.key ?? segment);
