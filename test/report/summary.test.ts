import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { summaryLines } from "../../src/report/summary.ts";
import { CRASH, finding, maker, report } from "./samples.ts";

const unknown = { reason: "no maker for this kind of file", install: null, count: 2, files: ["a.txt", "b.txt"] };
const missing = { reason: "ruff is not installed", install: "pip install ruff", count: 7, files: [..."abcde"] };

test.each([
  ["No findings; 1 file checked", report()],
  ["No findings (2 hidden); 1 file checked", report([], { summary: { hidden: 2 } })],
  ["1 error, 2 warnings; 1 file checked", report([finding(), finding(), finding({ severity: "error" })])],
  ["eslint failed; 1 file checked", report([], { makers: [CRASH] })],
  ["1 warning; 1 file checked; skipped flake8", report([finding()], { makers: [maker({ status: "skipped" })] })],
  [
    "Nothing checked; 2 files unchecked (no maker for this kind of file)",
    report([], { makers: [], summary: { checked: 0, unchecked: 2 }, unchecked: [unknown] }),
  ],
])("the summary reads: %s", (line, subject) => {
  expect(summaryLines(subject, false)).toEqual([line]);
  const [colored] = summaryLines(subject, true);
  expect(colored).not.toBe(line);
  expect(stripVTControlCharacters(colored)).toBe(line);
});

test("files that an install would get checked have a line with the command", () => {
  expect(summaryLines(report([], { summary: { unchecked: 9 }, unchecked: [unknown, missing] }), false)).toEqual([
    "No findings; 1 file checked, 9 unchecked (2: no maker for this kind of file)",
    "  7 files unchecked (a, b, c and 4 more): ruff is not installed. To install: pip install ruff",
  ]);
});
