/** Scheme names with the scopes that each must grant. All of them apply; `{}` needs none. */
export type SecurityRequirement = Record<string, readonly string[] | undefined>;

/** One OAuth 2 flow, as OpenAPI describes it. */
export interface OAuthFlow {
  authorizationUrl?: string;
  tokenUrl?: string;
  refreshUrl?: string;
  scopes: Record<string, string>;
}

/** A way to sign in, as OpenAPI describes it. */
export type SecurityScheme = { description?: string } & (
  | { type: 'http'; scheme: string; bearerFormat?: string }
  | { type: 'apiKey'; in: 'header' | 'query' | 'cookie'; name: string }
  | {
      type: 'oauth2';
      flows: Partial<
        Record<'implicit' | 'password' | 'clientCredentials' | 'authorizationCode', OAuthFlow>
      >;
    }
  | { type: 'openIdConnect'; openIdConnectUrl: string }
  | { type: 'mutualTLS' }
);
