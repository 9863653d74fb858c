export type FindingCode =
  | 'undeclared-status'
  | 'invalid-reply'
  | 'wrong-media-type'
  | 'accepted-invalid'
  | 'server-error'
  | 'no-reply';

export interface Finding {
  code: FindingCode;
  route: string;
  /** `valid`, or what was wrong with it. */
  request: string;
  status?: number;
  message: string;
  details: string[];
  curl: string;
}

export interface SkippedCheck {
  route: string;
  reason: string;
}

export interface VerifyReport {
  url: string;
  /** How many routes were called, and with how many requests. */
  routes: number;
  requests: number;
  findings: Finding[];
  skipped: SkippedCheck[];
}

/** Where the checks of one reply leave their results. Only `details` may hold a server's text. */
export interface ReplyRecorder {
  find(code: FindingCode, message: string, details?: string[]): void;
  skip(reason: string): void;
}
