/** Reads a file of a package that the application has installed. Loads no Node module until called. */
export function readInstalledFile(packageName: string, file: string): string {
  const host = (globalThis as { process?: Partial<NodeJS.Process> }).process;
  if (!host?.getBuiltinModule || !host.cwd) {
    throw new Error(
      `docsPage: this runtime cannot read ${packageName} from disk. ` +
        'Write the page at build time, or serve the package yourself and set assetsUrl.',
    );
  }
  const fs = host.getBuiltinModule('node:fs');
  const path = host.getBuiltinModule('node:path');
  const { createRequire } = host.getBuiltinModule('node:module');
  const origins = [path.join(host.cwd(), 'package.json'), host.argv?.[1]];
  // `require.resolve` itself would refuse a file that the package's `exports` leaves out.
  const found = origins
    .flatMap((origin) =>
      origin ? (createRequire(path.resolve(origin)).resolve.paths(packageName) ?? []) : [],
    )
    .map((folder) => path.join(folder, packageName, file))
    .find((candidate) => fs.existsSync(candidate));
  if (!found) {
    throw new Error(
      `docsPage: offline needs ${packageName}, which was not found from ${host.cwd()}. ` +
        `Run: npm install ${packageName}`,
    );
  }
  return fs.readFileSync(found, 'utf8');
}
