import { expect, test } from "vitest";
import { CRASH, finding, print, report } from "./samples.ts";

const findings = [
  finding({ severity: "info", file: "doc/漢字.md", line: 1 }),
  finding({ line: 10 }),
  finding({ severity: "error", file: "lib/b.c", line: 20 }),
];
const status = (statusFormat, list = findings, fields = {}) =>
  print("status", report(list, { settings: { statusFormat }, ...fields }));

test.each([
  ["[%E{Err: %fe #%e}%B{, }%W{Warn: %fw #%w}]", "[Err: 20 #1, Warn: 10 #1]"],
  ["%t %F %N %P %ne %pe %nw %pw", "3 1 漢字.md doc/漢字.md b.c lib/b.c a.py src/a.py"],
  ["%03e|%3e|%-3e|%8N", "001|  1|1  | 漢字.md"],
  ["%.5pe|%-.5pe|%.5N", "…/b.c|lib/…|….md"],
  ["%% %x %E{open", "% %x %E{open"],
])("the format %s gives %s", async (format, expected) => {
  expect(await status(format)).toBe(`${expected}\n`);
});

test("no conditional can hide a failed maker", async () => {
  expect(await status("%E{%e}", [finding()], { makers: [CRASH] })).toBe("[eslint failed]\n");
  expect(await status("%w", [finding()], { makers: [CRASH] })).toBe("1 [eslint failed]\n");
});

test("an absurd width or many unclosed braces do no harm", async () => {
  expect(await status("%99999999999e")).toHaveLength(1001);
  expect(await status("%E{".repeat(300_000))).toHaveLength(900_001);
});
