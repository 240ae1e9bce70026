import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { project, until } from "../support/project.ts";
import { ECHOES, prints, withMakers } from "./parity.ts";

const FILES = { "src/b c.txt": "x\n" };

test.each([
  [{ args: ["-a"], extra_args: ["-b"], output_args: ["-o"], post_args: ["-z"] }, "<-a><-b><-o><src/b c.txt><-z>"],
  [{ args: "-a 'x y'", post_args: "$((1 + 1))", tail: "| tr b B" }, "<-a><x y><src/B c.txt><2>"],
  [
    { args: ["%", "%:t:r.o", "%:h", "%<", "%%", "%s"], append_file: false },
    "<src/b c.txt><b c.o><src><src/b c><%><%s>",
  ],
  [{ args: ["%t", "%:p:h"], append_file: false }, "<ROOT/src/b c.txt><ROOT/src>"],
  [{ args: "--in=% %:t", append_file: false }, "<--in=src/b c.txt><b c.txt>"],
  [{ args: '"$GREETING"', env: { GREETING: "hi %:e" } }, "<hi txt><src/b c.txt>"],
  [{ cwd: "%:p:h" }, "<b c.txt>"],
  [{ cwd: "tools" }, "<../src/b c.txt>"],
  [{ wrapper: ["tools/echo", "run"], exe: "lint.exe", args: ["-a"] }, "<run><lint.exe><-a><src/b c.txt>"],
])("%j runs with %s", (keys, expected) => {
  const p = withMakers({ echo: { script: ECHOES, ...keys } }, {}, FILES);
  expect(p.messages(["src/b c.txt"])).toEqual([expected.replaceAll("ROOT", p.root)]);
});

test("replacing a built-in's args keeps its output_args", () => {
  const p = project({ "a.py": "", "lintmux.toml": '[makers.flake8]\nexe = "true"\nargs = ["--max-line-length=9"]' });
  expect(p.run(["info", "a.py", "-m", "flake8"]).stdout).toMatch(/true --max-line-length=9 --format=\S+ .*a\.py/);
});

test.each([
  ["standard input", { supports_stdin: true, stdin_args: ["%", "-"] }],
  ["a mirror", {}],
])("unsaved text is checked through %s, with its real name and its neighbours", (_, keys) => {
  const script = '#!/bin/sh\necho "$1:1:1:W: $1 $(cat "$(dirname "$1")/.rules") $(cat "${2:-$1}")"\n';
  const p = withMakers({ lint: { script, ...keys } }, {}, { "src/.rules": "strict", "src/b.txt": "saved" });
  const before = p.git("status", "--short", "-uall", "--ignored");
  for (const name of ["src/b.txt", "src/new.txt"]) {
    const { lines } = p.run(["check", "--stdin-filename", name], { input: "unsaved" });
    expect(lines).toEqual([`${name}:1:1: warning: ${name} strict unsaved [lint]`]);
  }
  expect([p.git("status", "--short", "-uall", "--ignored"), p.read("src/b.txt"), readdirSync(p.tmp)]).toEqual([
    before,
    "saved",
    [],
  ]);
});

test("make follows a recursive build's directories", () => {
  const build = {
    script: prints(
      "make[1]: Entering directory '$PWD/src'",
      "b c.txt:1:1: error: inner",
      "make[1]: Leaving directory '$PWD/src'",
      "a.txt:2:1: warning: outer $#",
    ),
    errorformat: ["%D%*[^ ]: Entering directory '%f'", "%X%*[^ ]: Leaving directory '%f'", "%f:%l:%c: %t%*[a-z]: %m"],
  };
  const { code, lines } = withMakers({ build }, { project_makers: ["build"] }, FILES).run(["make"]);
  expect([code, ...lines]).toEqual([1, "a.txt:2:1: warning: outer 0 [build]", "src/b c.txt:1:1: error: inner [build]"]);
});

test("run parses any command, and passes its words on untouched", () => {
  const p = project({ "a.txt": "x\n" });
  const { code, lines } = p.run(["run", "--errorformat", "%f:%l:%m", "--", "printf", "%s\\n", "a.txt:1:% ~ %t $x"]);
  expect([code, ...lines]).toEqual([1, "a.txt:1:1: error: % ~ %t $x [run]"]);
});

test("with buffer_output = false, a finding shows while the build still runs, and only once", async () => {
  const script = `${prints("a.txt:1:1:E: early")}while [ ! -e go ]; do sleep 0.05; done\necho "a.txt:2:1:E: late"\n`;
  const p = withMakers({ build: { script, buffer_output: false } });
  const { output, done } = p.start(["make", "build"]);
  await until(() => output.stdout.includes("early"), 20).finally(() => p.write({ go: "" }));
  expect((await done).stdout).toBe("a.txt:1:1: error: early [build]\na.txt:2:1: error: late [build]\n");
});

test("a C maker gets its flags from the database, for a header and for unsaved text too", () => {
  const commands = [{ directory: ".", file: "../src/b.c", command: "cc -I../inc -DX -c -o b.o ../src/b.c" }];
  const files = { "src/b.c": "", "src/b.h": "", "build/compile_commands.json": JSON.stringify(commands) };
  const p = withMakers({ cc: { script: ECHOES, compiler_flags: true, filetypes: ["c"] } }, {}, files);
  expect(p.messages(["src/b.h", "-m", "cc"])).toEqual(["<-Iinc><-DX><src/b.h>"]);
  expect(p.messages(["--stdin-filename", "src/b.c", "-m", "cc"], { input: "int x;" })).toEqual([
    "<-Iinc><-DX><src/b.c>",
  ]);
});

test("flags_file is looked for from the file upward", () => {
  const files = { "src/b.c": "", "src/.flags": "-I inc\n-lm\n", "compile_flags.txt": "-DOTHER" };
  const p = withMakers({ cc: { script: ECHOES, flags_file: ".flags", filetypes: ["c"] } }, {}, files);
  expect(p.messages(["src/b.c", "-m", "cc"])).toEqual(["<-Isrc/inc><src/b.c>"]);
});
