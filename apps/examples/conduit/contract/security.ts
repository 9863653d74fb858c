import type { SecurityRequirement, SecurityScheme } from 'tenon-rest';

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
