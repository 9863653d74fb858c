// Jest runs the Nest example's specs, against the built package. Vitest runs every other test.
export default {
  preset: './jest.preset.js',
  roots: ['<rootDir>/apps/examples/conduit/hosts/nest'],
};
