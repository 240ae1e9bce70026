#!/usr/bin/env node
try {
  require("./load.cjs").load(process.argv[2]).main(process.argv.slice(2));
} catch (error) {
  const cure = error.code === "ENOENT" ? '; it is not built yet, so run "npm install" in its folder' : "";
  console.error(`lintmux: cannot start: ${error.message}${cure}`);
  process.exit(2);
}
