import { brand, type SchemaError, type SchemaFailure } from '@tenon/schema';
import type { AppRoute } from '../contract/route';

/** Thrown by a server when a handler's reply breaks the contract. */
export class ResponseValidationError extends Error {
  declare cause: SchemaError;

  constructor(
    public appRoute: AppRoute,
    cause: SchemaFailure,
  ) {
    super(
      `[ts-rest] Response validation failed for ${appRoute.method} ${appRoute.path}: ${cause.message}`,
    );
    this.cause = cause as SchemaError;
  }
}
brand(ResponseValidationError, 'ResponseValidationError');
