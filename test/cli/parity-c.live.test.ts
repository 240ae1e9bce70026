import { expect, test } from "vitest";
import { project } from "../support/project.ts";

const NOISE = "-MD -MF x.d -save-temps -fdiagnostics-format=json -fdiagnostics-color=always --coverage -lm -c -o x.o";

function built() {
  const p = project(
    {
      "include/size.h": "typedef NUMBER size;\n",
      "include/shape.h": "#pragma once\nnamespace app { class Shape { auto f() { return 1; } }; }\n",
      "src/a.c": "#include <size.h>\nsize f(void) { size unused; return 0; }\n",
      "src/shape.cpp": "#include <shape.h>\nstatic_assert(__cplusplus > 201703L);\n",
    },
    { git: true },
  );
  const entry = (file, command) => ({
    directory: p.path("build"),
    file,
    command: `${command} -I../include ${NOISE} ${file}`,
  });
  const commands = [entry("../src/a.c", "cc -DNUMBER=long -Wall"), entry("../src/shape.cpp", "c++ -std=c++20")];
  p.write({ ".gitignore": "build\n", "build/compile_commands.json": JSON.stringify(commands) });
  return p;
}

const places = ({ report }) => report.findings.map((each) => `${each.file}:${each.line} ${each.rule}`);

test("gcc checks sources and headers with the build's flags and no config, and writes nothing", () => {
  const p = built();
  p.write({ "include/a.h": "#include <size.h>\nsize f(void);\n" });
  const before = p.git("status", "--short", "-uall", "--ignored");
  const result = p.json(["check", "src", "include/a.h", "include/shape.h"]);
  expect(places(result)).toEqual(["src/a.c:2 -Wunused-variable"]);
  expect([result.code, result.report.summary.checked]).toEqual([1, 4]);
  expect(p.git("status", "--short", "-uall", "--ignored")).toBe(before);
});

test("under --staged the include paths lead to the staged headers", () => {
  const p = built();
  p.git("add", "-A");
  p.write({ "include/size.h": "#error not staged\n" });
  expect(places(p.json(["check", "--staged", "src/a.c"]))).toEqual(["src/a.c:2 -Wunused-variable"]);
});
