import { spawn, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const REPOSITORY = fileURLToPath(new URL("../..", import.meta.url));
/** The built command; `npm test` builds it first. */
export const LINTMUX = join(REPOSITORY, "bin", "lintmux.cjs");

/** A stub linter: a Node script with `fs`, `args` (all arguments) and `files` (those that are no flags) at hand. */
export function stub(body) {
  const start =
    'const fs = require("node:fs"), args = process.argv.slice(2), files = args.filter((a) => !a.startsWith("-"));';
  return `#!${process.execPath}\n${start}\n${body}\n`;
}

/** Prints `file:line:column: message` for each BAD in its files, or in standard input for "-", and exits 1 if any. */
export const FINDS_BAD = stub(`
  for (const file of args.includes("-") ? ["-"] : files) {
    fs.readFileSync(file === "-" ? 0 : file, "utf8").split("\\n").forEach((line, index) => {
      const at = Buffer.from(line).indexOf("BAD");
      if (at >= 0) { console.log(file + ":" + (index + 1) + ":" + (at + 1) + ": bad word"); process.exitCode = 1; }
    });
  }`);

/**
 * A throwaway project with a home, a cache and a temporary folder of its own, removed after the test. A file that
 * starts with "#!" is made executable.
 */
export function project(files = {}, { git = false } = {}) {
  const base = realpathSync(mkdtempSync(join(tmpdir(), "test-")));
  onTestFinished(() => rmSync(base, { recursive: true, force: true }));
  const [root, home, tmp] = ["project", "home", "tmp"].map((name) => join(base, name));
  for (const folder of [root, home, tmp]) mkdirSync(folder);
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(GIT_|XDG_|LINTMUX_CACHE|GITHUB_ACTIONS|FORCE_COLOR|NO_COLOR|NODE_EXTRA_CA)/.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    // Toolchain managers keep their installs under the real home.
    RUSTUP_HOME: process.env.RUSTUP_HOME ?? join(process.env.HOME ?? "", ".rustup"),
    HOME: home,
    TMPDIR: tmp,
    GIT_CONFIG_NOSYSTEM: "1",
    GIT_AUTHOR_NAME: "test",
    GIT_AUTHOR_EMAIL: "test@example.invalid",
    GIT_COMMITTER_NAME: "test",
    GIT_COMMITTER_EMAIL: "test@example.invalid",
  };
  const place = (options) => ({ cwd: join(root, options.cwd ?? ""), env: { ...env, ...options.env } });
  const self = {
    base,
    root,
    home,
    tmp,
    env,
    path: (name) => join(root, name),
    read: (name) => readFileSync(join(root, name), "utf8"),
    exists: (name) => existsSync(join(root, name)),
    remove: (name) => rmSync(join(root, name), { recursive: true }),
    write(more) {
      for (const [name, content] of Object.entries(more)) {
        mkdirSync(dirname(join(root, name)), { recursive: true });
        writeFileSync(join(root, name), content, { mode: String(content).startsWith("#!") ? 0o755 : 0o644 });
      }
    },
    /** Any program. Options: cwd (from the root), env, input. */
    exec(program, args, options = {}) {
      const done = spawnSync(program, args, {
        ...place(options),
        input: options.input,
        encoding: "utf8",
        maxBuffer: 2 ** 29,
      });
      if (done.error && done.error.code !== "EPIPE") throw done.error;
      return {
        code: done.status,
        stdout: done.stdout,
        stderr: done.stderr,
        lines: done.stdout.split("\n").filter(Boolean),
      };
    },
    run: (args, options) => self.exec(process.execPath, [LINTMUX, ...args], options),
    /** Like `run`, with `--format json` added and the parsed `report`. */
    json(args, options) {
      const result = self.run([...args, "--format", "json"], options);
      if (result.stdout === "") throw new Error(`no report; exit ${result.code}: ${result.stderr}`);
      return { ...result, report: JSON.parse(result.stdout) };
    },
    /** Starts lintmux and returns at once. `done` gives what `run` gives, and the signal. */
    start(args, options = {}) {
      const child = spawn(process.execPath, [LINTMUX, ...args], place(options));
      const output = { stdout: "", stderr: "" };
      for (const name of ["stdout", "stderr"]) {
        child[name].setEncoding("utf8").on("data", (text) => {
          output[name] += text;
        });
      }
      onTestFinished(() => void child.kill("SIGKILL"));
      const done = new Promise((resolve) => child.on("close", (code, signal) => resolve({ code, signal, ...output })));
      return { child, output, done };
    },
    /** Throws if git fails. */
    git(...args) {
      const { code, stdout, stderr } = self.exec("git", args);
      if (code !== 0) throw new Error(`git ${args.join(" ")}: ${stderr}`);
      return stdout;
    },
    commit(message = "change") {
      self.git("add", "-A");
      self.git("commit", "-q", "--no-verify", "-m", message);
    },
  };
  self.write(files);
  if (git) self.git("init", "-q", "-b", "main");
  return self;
}

/** Waits for a condition, for tests of things that run in the background. */
export async function until(condition, seconds = 60) {
  for (const end = Date.now() + seconds * 1000; !(await condition()); ) {
    if (Date.now() > end) throw new Error(`still false after ${seconds} s: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}
