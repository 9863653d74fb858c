/** Where the requests go, and how they are made. */
export interface RequestSettings {
  /** Without a final slash. */
  baseUrl: string;
  /** Sent with every request, by lower-case name. Any of them may be a secret. */
  headers: Record<string, string>;
  /** Real values for path parameters. */
  params: Record<string, string>;
  seed: string;
  jsonQuery: boolean;
  timeoutMs: number;
  maxInvalid: number;
}
