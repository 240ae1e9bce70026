import path from "node:path";
import { expect, test } from "vitest";
import { fromRoot, localAnchor } from "../../src/report/paths.ts";

test.each([
  [".", undefined, "a.c", "a.c"],
  ["..", "src", "a.c", "src/a.c"],
  ["..", "src", "../b.c", "b.c"],
  ["../..", "src/lib", "../b.c", "src/b.c"],
  ["..", "src", "../../outside.h", "../outside.h"],
  ["app", undefined, "app/a.c", "a.c"],
  ["app", undefined, "apple/a.c", "../apple/a.c"],
  ["../app", "../other", "../app/a.c", "a.c"],
  ["../app", "../other", "a.c", "../other/a.c"],
  ["..", "src", "/usr/include/a.h", "/usr/include/a.h"],
])("with root %s and prefix %s, %s is %s from the root", (root, prefix, file, expected) => {
  expect(fromRoot({ root, prefix })(file)).toBe(expected);
});

test("a report without a prefix was made in the current folder", () => {
  expect(fromRoot({ root: ".." })("a.c")).toBe(`${path.basename(process.cwd())}/a.c`);
});

test("the anchor is given from where the user stands", () => {
  expect(localAnchor({ root: "..", prefix: "src" }, { anchorFile: "lintmux.toml" })).toBe("../lintmux.toml");
  expect(localAnchor({ root: "..", prefix: "src" }, { anchorFile: "src/a.c" })).toBe("a.c");
});
