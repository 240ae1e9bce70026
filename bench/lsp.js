// The language server's overhead on a 100 ms linter, and its memory over 2,000 edits. Build first.
// Exits 1 if a target is missed.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node.js";

const LINTMUX = fileURLToPath(new URL("../bin/lintmux.cjs", import.meta.url));
const PAIRS = 60;
const EDITS = 2000;
const WARM_UP = 200;
const MAX_OVERHEAD = 0.2;
const MAX_GROWTH_MIB = 2;
const TEXT = "a line of ordinary length, as source code has them\n".repeat(400);

// Each reports the first line, so that an answer proves which edit it is about.
const linter = (wait) =>
  `#!/bin/sh\n${wait}\nif [ -n "$1" ]; then exec <"$1"; fi\nread -r line\necho "\${1:--}:1:1: $line"\n`;
const maker = (name, exe, more) => `
[filetypes.${name}]
files = ["*.${name}"]
[makers.${name}]
exe = "./${exe}"
filetypes = ["${name}"]
errorformat = "%f:%l:%c: %m"
cache = "file"
${more}`;
const STDIN = "uses_stdin = true\nappend_file = false";

// Node runs this inside the server: on a signal it collects the garbage, and prints what is left.
const PROBE = `process.on("SIGWINCH", () => {
  gc();
  setImmediate(() => { gc(); console.error(JSON.stringify(process.memoryUsage())); });
});`;

const base = realpathSync(mkdtempSync(join(tmpdir(), "lintmux-bench-")));
const root = join(base, "project");
const env = { PATH: process.env.PATH, HOME: join(base, "home") };
try {
  mkdirSync(root);
  writeFileSync(join(root, "slow"), linter("sleep 0.1"), { mode: 0o755 });
  writeFileSync(join(root, "quick"), linter(""), { mode: 0o755 });
  const makers = maker("piped", "slow", STDIN) + maker("mirrored", "slow", "") + maker("many", "quick", "");
  writeFileSync(join(root, "lintmux.toml"), `lsp = { delay_ms = 0 }\n${makers}`);
  writeFileSync(join(root, "saved"), TEXT);
  writeFileSync(join(base, "probe.cjs"), PROBE);
  execFileSync(process.execPath, [LINTMUX, "trust"], { cwd: root, env });
  const met = [await overhead("piped", "on stdin"), await overhead("mirrored", "in a mirror"), await memory()];
  process.exitCode = met.every(Boolean) ? 0 : 1;
} finally {
  rmSync(base, { recursive: true, force: true });
}

/** The two are timed in turns, so that a busy moment hits both. */
async function overhead(filetype, how) {
  const server = await startServer(filetype);
  const [direct, served] = [[], []];
  for (let turn = -10; turn < PAIRS; turn++) {
    const times = [await timed(runDirectly), await timed(server.edit)];
    if (turn < 0) continue;
    direct.push(times[0]);
    served.push(times[1]);
  }
  await server.stop();
  const added = median(served) / median(direct) - 1;
  const figures = `linter ${median(direct).toFixed(1)} ms, edit to diagnostic ${median(served).toFixed(1)} ms`;
  return verdict(`overhead, text ${how}: ${figures}: +${(added * 100).toFixed(1)}%`, added < MAX_OVERHEAD, "under 20%");
}

async function memory() {
  const server = await startServer("many", ["--expose-gc", "--require", join(base, "probe.cjs")]);
  const samples = [];
  for (let count = 1; count <= WARM_UP + EDITS; count++) {
    await server.edit();
    if (count >= WARM_UP && (count - WARM_UP) % (EDITS / 4) === 0) samples.push(await server.usage());
  }
  await server.stop();
  const live = samples.map(({ heapUsed, external }) => (heapUsed + external) / 2 ** 20);
  const growth = live.at(-1) - live[0];
  console.log(
    `resident, every ${EDITS / 4} edits: ${samples.map(({ rss }) => (rss / 2 ** 20).toFixed(0)).join(", ")} MiB`,
  );
  const figures = `${live.map((each) => each.toFixed(1)).join(", ")} MiB: grew by ${growth.toFixed(2)} MiB`;
  return verdict(`live memory over ${EDITS} edits: ${figures}`, growth < MAX_GROWTH_MIB, `under ${MAX_GROWTH_MIB} MiB`);
}

async function runDirectly() {
  const child = spawn(join(root, "slow"), ["saved"], { cwd: root, env, stdio: ["ignore", "pipe", "inherit"] });
  child.stdout.resume();
  await once(child, "close");
}

async function startServer(filetype, nodeFlags = []) {
  const child = spawn(process.execPath, [...nodeFlags, LINTMUX, "lsp"], { cwd: root, env });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const uri = pathToFileURL(join(root, `a.${filetype}`)).href;
  let version = 1;
  let waiting;
  const answer = () =>
    new Promise((resolve, reject) => {
      waiting = { resolve, reject };
    });
  connection.onClose(() => waiting.reject(new Error("the server has ended")));
  connection.onNotification("textDocument/publishDiagnostics", ({ diagnostics }) => {
    if (diagnostics[0]?.message === `edit ${version}`) waiting.resolve();
    else waiting.reject(new Error(`wrong answer to edit ${version}: ${JSON.stringify(diagnostics)}`));
  });
  connection.listen();
  await connection.sendRequest("initialize", { processId: null, rootUri: pathToFileURL(root).href, capabilities: {} });
  const textDocument = { uri, languageId: "", version, text: `edit 1\n${readFileSync(join(root, "saved"))}` };
  connection.sendNotification("textDocument/didOpen", { textDocument });
  await answer();
  return {
    edit() {
      const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };
      const contentChanges = [{ range, text: `edit ${++version}\n` }];
      connection.sendNotification("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
      return answer();
    },
    async usage() {
      child.kill("SIGWINCH");
      return JSON.parse((await once(child.stderr, "data"))[0]);
    },
    stop() {
      child.stdin.end();
      return once(child, "close");
    },
  };
}

async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

function verdict(text, isMet, target) {
  console.log(`${text} (target: ${target}; ${isMet ? "met" : "MISSED"})`);
  return isMet;
}
