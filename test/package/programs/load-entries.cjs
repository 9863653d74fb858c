// Loads every entry in both formats, and prints the packages that were missed on the way.
const { exports: entries } = require('tenon-rest/package.json');

async function missedBy(load) {
  try {
    await load();
  } catch (error) {
    return (
      /Cannot find (?:module|package) '((?:@[^/]+\/)?[^/']+)/.exec(error.message)?.[1] ??
      error.message
    );
  }
}

(async () => {
  const missed = {};
  for (const subpath of Object.keys(entries).filter((key) => !/json$|\*/.test(key))) {
    const name = `tenon-rest${subpath.slice(1)}`;
    const found = [await missedBy(() => require(name)), await missedBy(() => import(name))].filter(
      Boolean,
    );
    if (found.length) missed[subpath] = [...new Set(found)];
  }
  console.log(JSON.stringify(missed));
})();
