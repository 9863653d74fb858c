import express5, { type ErrorRequestHandler } from 'express';
import express4 from 'express4';

export const versions = [
  { version: 4, express: express4 as typeof express5 },
  { version: 5, express: express5 },
];

/** An application's last error handler, which keeps what reaches it. */
export function errorTrap() {
  const errors: any[] = [];
  const trap: ErrorRequestHandler = (error, _req, res, next) => {
    errors.push(error);
    if (res.headersSent) next(error);
    else res.status(599).json({ trapped: error.message });
  };
  return { errors, trap };
}

export const ok = <T>(body: T) => ({ status: 200 as const, body });
