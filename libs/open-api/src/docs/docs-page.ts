import type { OpenAPIObject } from 'openapi3-ts';
import { escapeHtml, escapeScript, escapeStyle, scriptJson } from './escape';
import { readInstalledFile } from './installed-file';
import { VIEWERS, type Viewer } from './viewers';

/** What `docsPage` shows, and how. Give one of `specUrl` and `spec`. */
export type DocsPageOptions = {
  /** Default `'swagger'`, for Swagger UI. */
  ui?: 'swagger' | 'scalar';
  /** Defaults to the title of `spec`, or "API reference". */
  title?: string;
  /** Puts the installed `swagger-ui-dist` or `@scalar/api-reference` into the page itself. */
  offline?: boolean;
  /** Where the viewer's package is served, in place of jsDelivr. */
  assetsUrl?: string;
  /** The Content-Security-Policy nonce of the page's scripts and styles. */
  nonce?: string;
  /** The viewer's own options, as far as JSON can carry them. */
  config?: Record<string, unknown>;
} & (
  | {
      /** The address that the page fetches the document from. */ specUrl: string;
      spec?: undefined;
    }
  | { /** The document itself, for a static page. */ spec: OpenAPIObject; specUrl?: undefined }
);

/** The elements that bring in a viewer. */
interface Assets {
  style: string | undefined;
  script: string;
}

function inlineAssets({ packageName, script, stylesheet }: Viewer, nonce: string): Assets {
  const read = (file: string): string => readInstalledFile(packageName, file);
  return {
    style: stylesheet && `<style${nonce}>${escapeStyle(read(stylesheet))}</style>`,
    script: `<script${nonce}>${escapeScript(read(script))}</script>`,
  };
}

function linkedAssets(viewer: Viewer, nonce: string, assetsUrl: string | undefined): Assets {
  const base = assetsUrl ?? `https://cdn.jsdelivr.net/npm/${viewer.packageName}@${viewer.major}`;
  const address = (file: string): string => escapeHtml(`${base.replace(/\/$/, '')}/${file}`);
  return {
    style:
      viewer.stylesheet && `<link rel="stylesheet" href="${address(viewer.stylesheet)}"${nonce}>`,
    script: `<script src="${address(viewer.script)}"${nonce}></script>`,
  };
}

/** An HTML page that shows an OpenAPI document. Make it once, and send it as `text/html`. */
export function docsPage(options: DocsPageOptions): string {
  const { ui = 'swagger', spec, specUrl, offline = false, assetsUrl, config } = options;
  if (!Object.hasOwn(VIEWERS, ui)) {
    throw new TypeError(`docsPage: ui is 'swagger' or 'scalar', not '${ui}'`);
  }
  if (!spec === !specUrl) throw new TypeError('docsPage: give one of specUrl and spec');
  if (offline && assetsUrl !== undefined) {
    throw new TypeError('docsPage: give offline or assetsUrl, not both');
  }
  const viewer: Viewer = VIEWERS[ui];
  const nonce = options.nonce ? ` nonce="${escapeHtml(options.nonce)}"` : '';
  const assets = offline ? inlineAssets(viewer, nonce) : linkedAssets(viewer, nonce, assetsUrl);
  const viewerOptions = {
    ...viewer.defaults(offline || assetsUrl !== undefined),
    ...config,
    ...(spec ? { [viewer.specOption]: spec } : { url: specUrl }),
  };
  return [
    '<!doctype html>',
    '<html lang="en">',
    '<head>',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeHtml(options.title ?? spec?.info?.title ?? 'API reference')}</title>`,
    '<link rel="icon" href="data:,">',
    assets.style ?? '',
    '</head>',
    '<body>',
    '<div id="docs"></div>',
    assets.script,
    `<script id="docs-options" type="application/json">${scriptJson(viewerOptions)}</script>`,
    `<script${nonce}>${viewer.start("JSON.parse(document.getElementById('docs-options').textContent)")}</script>`,
    '</body>',
    '</html>',
    '',
  ].join('\n');
}
