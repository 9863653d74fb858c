import { defineConfig } from 'vite';

export default defineConfig({
  build: {
    // The content security policy allows no `data:` address.
    assetsInlineLimit: 0,
    // The libraries' "use client" lines mean nothing where all code is the client's.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
    reportCompressedSize: false,
  },
  // `npx vite` reloads the page as you edit, and takes the API from `npm start`.
  server: { proxy: { '/api': `http://127.0.0.1:${process.env.PORT || 3000}` } },
});
