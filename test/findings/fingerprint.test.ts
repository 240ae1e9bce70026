import { expect, test } from "vitest";
import { fingerprintOf, identityOf } from "../../src/findings/fingerprint.ts";
import { finding } from "./finding.ts";

const saying = (message, file = "src/a.py") => identityOf(finding({ message, file }), "import os");

test("an identity survives a move, re-indenting and a rename", () => {
  const moved = finding({ file: "lib/b.py", line: 90, column: 9, severity: "error" });
  expect(identityOf(moved, "\t import   os\r")).toBe(identityOf(finding(), "import os"));
});

test("maker, rule, message and line text each make another identity", () => {
  const changes = [{}, { maker: "flake8" }, { rule: "F402" }, { rule: null }, { message: "other" }];
  const all = [...changes.map((it) => identityOf(finding(it), "a")), identityOf(finding(), "b")];
  expect(new Set(all).size).toBe(6);
  for (const identity of all) expect(identity).toMatch(/^[0-9a-f]{32}$/);
});

test.each([
  ["redefinition of 'os' from line 3", "redefinition of 'os' from line 41"],
  ["first defined at 3:7", "first defined at 41:11"],
  ["duplicate of lines 3-9, col 2", "duplicate of lines 13-19, col 6"],
  ["see other.c:3:7", "see other.c:30:1"],
  ["see other.ts(3,7)", "see other.ts(30,1)"],
  ["Line too long (100 > 88)", "Line too long (104 > 88)"],
])("%j and %j are one message", (before, after) => {
  expect(saying(before)).toBe(saying(after));
});

test.each([
  ["takes 2 arguments", "takes 3 arguments"],
  ["'col1' is unused", "'col2' is unused"],
  ["'l1' is unused", "'l2' is unused"],
  ["cannot import b.py", "cannot import c.py"],
])("%j and %j are two messages", (before, after) => {
  expect(saying(before)).not.toBe(saying(after));
});

test("the file's own path does not count, however the tool spells it", () => {
  const spellings = ["my lib/b.py", "/tmp/mirror/my lib/b.py", "./b.py", "my lib\\b.py"];
  for (const path of spellings) {
    expect(saying(`defined in '${path}:8'`, "my lib/b.py")).toBe(saying("defined in 'src/a.py:3'"));
  }
});

test("a file named like a word of the message can be renamed", () => {
  expect(saying("use test or [", "bin/test")).toBe(saying("use test or [", "bin/check"));
});

test("a fingerprint differs by path and by copy", () => {
  const all = [fingerprintOf("x", "a", 0), fingerprintOf("x", "a", 1), fingerprintOf("x", "b", 0)];
  expect(new Set([...all, fingerprintOf("x", null, 0), fingerprintOf("y", "a", 0)]).size).toBe(5);
});
