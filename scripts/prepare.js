// An install from a git URL may come without the dev dependencies, and pre-commit takes all of stdout for a file name.
import { execFileSync, execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const options = { cwd: root, stdio: ["ignore", 2, 2] };
if (!["esbuild", "typescript"].every((name) => existsSync(join(root, "node_modules", name)))) {
  execSync(
    "npm install --global=false --prefix . --include=dev --ignore-scripts --no-save --no-audit --no-fund",
    options,
  );
}
execFileSync(process.execPath, [join(root, "scripts", "build.js")], options);
