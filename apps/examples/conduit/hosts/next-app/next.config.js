/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  // `npm run typecheck` checks these files, with the rest of the repository.
  typescript: { ignoreBuildErrors: true },
};
