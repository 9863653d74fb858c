/** What a page needs to know of the program that draws the document. */
export interface Viewer {
  packageName: string;
  /** The major version that the CDN address is pinned to. */
  major: number;
  /** Paths inside the package. */
  script: string;
  stylesheet?: string;
  /** The option that takes the document itself. */
  specOption: string;
  /** Its options, unless the caller overrides them. */
  defaults(offline: boolean): Record<string, unknown>;
  /** The statement that draws into `#docs`, given an expression for the options. */
  start(options: string): string;
}

export const VIEWERS = {
  swagger: {
    packageName: 'swagger-ui-dist',
    major: 5,
    script: 'swagger-ui-bundle.js',
    stylesheet: 'swagger-ui.css',
    specOption: 'spec',
    // Without `validatorUrl: null`, some layouts send the document's address to swagger.io.
    defaults: () => ({ dom_id: '#docs', deepLinking: true, validatorUrl: null }),
    start: (options) => `SwaggerUIBundle(${options});`,
  },
  scalar: {
    packageName: '@scalar/api-reference',
    major: 1,
    script: 'dist/browser/standalone.js',
    specOption: 'content',
    // Its fonts and its assistant come from scalar.com.
    defaults: (offline) => ({
      telemetry: false,
      agent: { disabled: true },
      showDeveloperTools: 'never',
      withDefaultFonts: !offline,
    }),
    start: (options) => `Scalar.createApiReference('#docs', ${options});`,
  },
} satisfies Record<string, Viewer>;
