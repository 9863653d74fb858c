import type { AppRoute, SecurityRequirement, SecurityScheme } from 'tenon-rest';

export const securitySchemes = {
  Token: {
    type: 'apiKey',
    in: 'header',
    name: 'Authorization',
    description: 'The word `Token`, a space, and the token from registering or signing in.',
  },
} satisfies Record<string, SecurityScheme>;

/** The route needs a token. */
export const signedIn: SecurityRequirement[] = [{ Token: [] }];

/** The route honours a token and works without one: `{}` is the alternative that asks for nothing. */
export const maybeSignedIn: SecurityRequirement[] = [{ Token: [] }, {}];

/** Whether every way into the route asks for a token. */
export const needsToken = ({ security = [] }: AppRoute): boolean =>
  security.length > 0 && security.every((option) => 'Token' in option);
