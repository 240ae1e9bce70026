import { cpSync, existsSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { project, REPOSITORY } from "./support/project.ts";

const USE = `
import { check, parseErrorformat, type MakerModule, type Report } from "lintmux";
const report: Report = await check({ paths: ["a.yaml"], cache: false });
const hooks: MakerModule = { initForJob: (job) => ({ args: [job.maker] }) };
// @ts-expect-error: the options are typed
const wrong = () => check({ mode: "fast" });
console.log(report.findings[0]?.maker, parseErrorformat("%f:%l: %m", "a.c:3: x")[0]?.lnum, typeof hooks, typeof wrong);
`;

/** The work tree's files as a repository of their own, with nothing built or installed. */
function sourceRepository(p) {
  const source = join(p.base, "source");
  for (const file of p.git("-C", REPOSITORY, "ls-files", "-z", "-co", "--exclude-standard").split("\0")) {
    if (file === "" || !existsSync(join(REPOSITORY, file))) continue;
    mkdirSync(dirname(join(source, file)), { recursive: true });
    cpSync(join(REPOSITORY, file), join(source, file));
  }
  for (const args of [
    ["init", "-q"],
    ["add", "-Af"],
    ["commit", "-qm", "all"],
  ])
    p.git("-C", source, ...args);
  return source;
}

test.each(["a tarball", "a git URL"])(
  "installed from %s, the command and the typed library work",
  { timeout: 400_000 },
  (kind) => {
    const p = project({ "package.json": '{"type":"module"}', "a.yaml": "a: 1\na: 2\n", "use.ts": USE });
    // npm's own settings and downloads are in the real home.
    const npm = (args, cwd) => {
      const result = p.exec("npm", [...args, "--no-audit", "--no-fund", "--prefer-offline"], {
        cwd,
        env: { HOME: process.env.HOME },
      });
      expect(result.code, result.stderr).toBe(0);
      return result;
    };
    const source = sourceRepository(p);
    npm([
      "install",
      kind === "a git URL" ? `git+file://${source}` : join(source, npm(["pack"], "../source").stdout.trim()),
    ]);

    const lintmux = (...args) => p.exec(p.path("node_modules/.bin/lintmux"), args);
    expect(lintmux("check", "a.yaml")).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/^a.yaml:2:1: error: /),
    });
    expect(lintmux("makers", "test", "--replay", "flake8", "json").lines.at(-1)).toBe("2 passed, 0 failed");
    const tsc = p.exec(join(REPOSITORY, "node_modules/.bin/tsc"), [
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "use.ts",
    ]);
    expect(tsc).toMatchObject({ code: 0, stdout: "" });
    expect(p.exec(process.execPath, ["use.js"]).stdout).toBe("yaml 3 object function\n");
  },
);
