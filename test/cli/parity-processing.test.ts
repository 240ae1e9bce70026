import { expect, test } from "vitest";
import { prints, withMakers } from "./parity.ts";

const findingsOf = (lint, files = {}) => withMakers({ lint }, {}, files).json(["check", "a.txt"]).report.findings;

test("preprocess rewrites and drops lines before they are parsed", () => {
  const preprocess = [
    { match: "^lint> ", replace: "" },
    { match: "noise", drop: true },
  ];
  const script = prints("lint> $1:1:1:W: kept", "lint> $1:2:1:W: noise");
  expect(findingsOf({ script, preprocess })).toMatchObject([{ file: "a.txt", message: "kept" }]);
});

test("postprocess rules turn numbers 100 to 199 into warnings, and drop a message", () => {
  const postprocess = [
    { match: { number: "100-199" }, set: { severity: "warning" } },
    { match: { message: "font-style" }, drop: true },
  ];
  const script = prints("$1:1:150: mild", "$1:2:200: grave", "$1:3:7: illegal font-style");
  expect(findingsOf({ script, postprocess, errorformat: "%f:%l:%n: %m" })).toMatchObject([
    { message: "mild", severity: "warning" },
    { message: "grave", severity: "error" },
  ]);
});

test("both plugins' named steps work", () => {
  const postprocess = ["compressWhitespace", "decodeXMLEntities", "filterForeignErrors", "guards", "generic_length"];
  const script = prints("$1:1:5:W: 'two'   is &lt;odd&gt;", "$1:99:1:W: past the end", "b.txt:1:1:W: foreign");
  expect(findingsOf({ script, postprocess }, { "b.txt": "x\n" })).toMatchObject([
    { message: "'two' is <odd>", column: 5, endColumn: 8 },
    { line: 3 },
  ]);
});

test("unmatched lines are kept only with remove_invalid_entries = false", () => {
  const script = prints("$1:1:1:W: found", "chatter");
  const messages = (keys) => findingsOf({ script, ...keys }).map((each) => each.message);
  expect(messages({})).toEqual(["found"]);
  expect(messages({ remove_invalid_entries: false }).sort()).toEqual(["chatter", "found"]);
});

test("output on the stream that was not chosen is reported, not parsed", () => {
  const script = `${prints("$1:1:1:W: out")}echo "$1:2:1:W: surprise" >&2\n`;
  const { lines, stderr } = withMakers({ lint: { script, output_stream: "stdout" } }).run(["check", "a.txt"]);
  expect(lines).toEqual(["a.txt:1:1: warning: out [lint]"]);
  expect(stderr).toContain("surprise");
});

const SAYS_ARGUMENT = prints("a.txt:1:1:W: $1");

test.each([
  ['export const initForJob = (job) => ({ args: ["for " + job.file] });', SAYS_ARGUMENT, "for a.txt"],
  ['export function initForJob(job) { job.args.push("pushed"); }', SAYS_ARGUMENT, "pushed"],
  ["export function filterOutput(lines) { lines.shift(); }", prints("$1:1:1:W: a", "$1:2:1:W: b"), "b"],
  ["export const processOutput = ({ output }) => output.map((text) => ({ text, lnum: 2 }));", prints("raw"), "raw"],
  ["export default { processJson: ({ json }) => [{ message: 'got ' + json[0], line: 1 }] };", prints("[7]"), "got 7"],
  ["export async function postprocess(entry) { entry.message += '!'; }", SAYS_ARGUMENT, "a.txt!"],
  ["export function postprocess(e) { if (e.lnum === 1) e.valid = -1; }", prints("$1:1:1:W: a", "$1:2:1:W: b"), "b"],
  ["export const getListEntries = (job) => [{ text: job.read(job.file).slice(0, 3), lnum: 1 }];", undefined, "one"],
])("the module %s works", (source, script, message) => {
  expect(findingsOf({ script, module: "hooks.mjs" }, { "hooks.mjs": source })).toMatchObject([
    { file: "a.txt", message },
  ]);
});

test.each(["initForJob", "filterOutput", "processOutput", "processJson", "postprocess", "getListEntries"])(
  "%s, if it throws, fails its maker alone",
  (hook) => {
    const script = hook === "processJson" ? prints("[]") : SAYS_ARGUMENT;
    const files = { "hooks.mjs": `export function ${hook}() { throw new Error("oops"); }` };
    const p = withMakers({ bad: { script, module: "hooks.mjs" }, good: prints("$1:2:1:W: fine") }, {}, files);
    const { code, report } = p.json(["check", "a.txt"]);
    expect(code).toBe(2);
    expect(report.makers).toMatchObject([
      { name: "bad", status: "failed", reason: expect.stringMatching(new RegExp(`${hook}.*oops`)) },
      { name: "good", status: "ok" },
    ]);
    expect(report.findings).toContainEqual(expect.objectContaining({ message: "fine" }));
  },
);

test.each(["export const = ;", "export const postProcess = () => {};"])(
  "the module %j is refused by file and key before any linter starts",
  (source) => {
    const makers = { good: "#!/bin/sh\ntouch started\n", bad: { script: prints(), module: "hooks.mjs" } };
    const p = withMakers(makers, {}, { "hooks.mjs": source });
    const { code, stderr } = p.run(["check", "a.txt"]);
    expect([code, p.exists("started")]).toEqual([2, false]);
    expect(stderr).toMatch(/lintmux\.toml:\d+: makers\.bad\.module: /);
  },
);
