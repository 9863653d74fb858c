import type { AppRoute } from '../contract/route';
import type { SchemaError } from '../schema/schema-error';
import type { SchemaFailure } from '../schema/validate';
import { brand } from './brand';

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
