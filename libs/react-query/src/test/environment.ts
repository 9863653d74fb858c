import { JSDOM } from 'jsdom';

// Vitest's jsdom environment swaps typed arrays too, which stops esbuild from loading.
const { window } = new JSDOM('<!doctype html>', { url: 'http://localhost' });
Object.assign(globalThis, { window, document: window.document });
if (!('navigator' in globalThis)) Object.assign(globalThis, { navigator: window.navigator });
