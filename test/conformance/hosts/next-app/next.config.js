export default {
  // Otherwise Next answers a trailing slash itself, with a redirect.
  skipTrailingSlashRedirect: true,
  typescript: { ignoreBuildErrors: true },
  experimental: { cpus: 1 },
};
