import { RequestPartsError } from '@tenon/core';
import { brand } from '@tenon/schema';

/** An invalid request, with the error of each part, or `null` for a part that is valid. */
export class RequestValidationError extends RequestPartsError {}
brand(RequestValidationError, 'express.RequestValidationError');
