import {
  Inject,
  Injectable,
  UnauthorizedException,
  type CanActivate,
  type ExecutionContext,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Request } from 'express';
import type { AppRoute } from 'tenon-rest';
import { TsRestAppRouteMetadataKey } from 'tenon-rest/nest';
import { needsToken, type Errors } from '../../contract';

/** Turns away a caller who brings no token to a route that needs one. The router verifies tokens. */
@Injectable()
export class TokenGuard implements CanActivate {
  constructor(@Inject(Reflector) private readonly reflector: Reflector) {}

  canActivate(context: ExecutionContext): boolean {
    const declared = this.reflector.get<{ appRoute: AppRoute } | undefined>(
      TsRestAppRouteMetadataKey,
      context.getHandler(),
    );
    const isOpen = !declared || !needsToken(declared.appRoute);
    if (isOpen || context.switchToHttp().getRequest<Request>().headers.authorization) return true;
    throw new UnauthorizedException({ errors: { token: ['is missing'] } } satisfies Errors);
  }
}
