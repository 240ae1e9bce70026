// Loads the bundle with the code that V8 compiled at build time. V8 drops that by itself under another Node.
const { readFileSync, writeFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { join } = require("node:path");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

const bundle = join(__dirname, "..", "dist", "cli.cjs");
// `parse` runs other code than a check, and each would start later for holding the other's.
const cacheFor = (command) => join(__dirname, "..", "dist", command === "parse" ? "parse.cache" : "cli.cache");

exports.load = (command) => {
  let cachedData;
  try {
    cachedData = readFileSync(cacheFor(command));
  } catch {
    // Without it, the start is only slower.
  }
  const script = new Script(readFileSync(bundle, "latin1"), { filename: bundle, cachedData });
  const loaded = { exports: {} };
  script.runInThisContext()(loaded, createRequire(bundle), pathToFileURL(bundle).href);
  return { script, main: loaded.exports.main };
};

exports.saveCodeCache = (command, script) => writeFileSync(cacheFor(command), script.createCachedData());
