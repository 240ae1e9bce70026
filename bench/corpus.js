// Real code that we did not write, from the machine itself: Python's library and the system's shell scripts.
import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const SCRIPT_FOLDERS = ["/usr/bin", "/usr/sbin", "/usr/lib/git-core"];

/** Gives { path: content }, with at least this many lines of each language. */
export function realCode({ python, shell }) {
  const library = execFileSync("python3", ["-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"], {
    encoding: "utf8",
  }).trim();
  const isScript = (content) => /^#! ?\/(usr\/)?bin\/(env )?(ba)?sh\b/.test(content.toString("latin1", 0, 40));
  return {
    ...take([library], python, (name) => name.endsWith(".py") && `python/${name}`),
    ...take(SCRIPT_FOLDERS, shell, (name, content) => isScript(content) && `shell/${name.replace(/\.sh$/, "")}.sh`),
  };
}

export function countLines(files) {
  return Object.values(files).reduce((sum, content) => sum + content.toString("latin1").split("\n").length - 1, 0);
}

function take(folders, wanted, pathFor) {
  const files = {};
  let lines = 0;
  for (const folder of folders.filter(existsSync)) {
    for (const name of readdirSync(folder).sort()) {
      const stats = lstatSync(join(folder, name));
      if (!stats.isFile() || stats.size > 120_000) continue;
      const content = readFileSync(join(folder, name));
      const path = pathFor(name, content);
      if (!path || path in files) continue;
      files[path] = content;
      lines += countLines({ content });
      if (lines >= wanted) return files;
    }
  }
  throw new Error(`${folders.join(", ")} hold only ${lines} of the ${wanted} lines that are needed`);
}
