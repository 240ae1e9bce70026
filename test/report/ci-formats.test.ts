import { parseXml } from "@rgrove/parse-xml";
import { expect, test } from "vitest";
import { awkwardReport, CRASH, finding, maker, print, report } from "./samples.ts";

const ranged = { endLine: 3, endColumn: 10, columns: { byte: [11, 13] } };
const children = (node) => node.children.filter((child) => child.type === "element");
const xml = async (name, subject) => parseXml(await print(name, subject)).root;

test.each([
  [ranged, "::warning file=src/a.py,line=3,endLine=3,col=8,endColumn=10,title=flake8/F401::src/a.py:3:8: m"],
  [{ endLine: 5, endColumn: 2 }, "::warning file=src/a.py,line=3,endLine=5,title=flake8/F401::src/a.py:3:8: m"],
  [{ file: null, severity: "info", message: "5%\nx" }, "::notice title=flake8/F401::5%25%0Ax"],
  [{ file: "a,b:%\n", line: null, rule: "x::y" }, "::warning file=a%2Cb%3A%25%0A,title=flake8/x%3A%3Ay::a,b:%25\\n: m"],
])("github prints %j as %s", async (fields, line) => {
  const subject = report([finding({ message: "m", ...fields })], { settings: { label: false } });
  expect(await print("github", subject)).toBe(`${line}\n`);
});

test("github puts failed makers first, since only ten errors a step are shown", async () => {
  expect(await print("github", report([finding()], { makers: [CRASH] }))).toMatch(
    /^::error title=eslint::eslint failed/,
  );
});

test("every gitlab entry has each required field and a fingerprint of its own", async () => {
  const entries = JSON.parse(await print("gitlab", awkwardReport()));
  expect(new Set(entries.map((entry) => entry.fingerprint)).size).toBe(awkwardReport().findings.length + 2);
  const filled = expect.stringMatching(/\S/);
  for (const entry of entries) {
    expect(entry).toMatchObject({ description: filled, check_name: filled, location: { path: filled } });
    expect(["info", "minor", "major"]).toContain(entry.severity);
    expect(entry.location.lines.begin).toBeGreaterThan(0);
  }
  expect(JSON.parse(await print("gitlab", report()))).toEqual([]);
});

test("rdjson has byte columns and the rule's address", async () => {
  const { diagnostics } = JSON.parse(
    await print("rdjson", report([finding({ ...ranged, url: "https://example.com/r" })])),
  );
  expect(diagnostics).toEqual([
    {
      message: "unused import",
      location: { path: "src/a.py", range: { start: { line: 3, column: 11 }, end: { line: 3, column: 13 } } },
      severity: "WARNING",
      source: { name: "flake8" },
      code: { value: "F401", url: "https://example.com/r" },
    },
  ]);
});

test("checkstyle gives names and messages back to an XML parser as they were", async () => {
  const text = '<a b="c">&amp;\'\n\t]]> ##[error] é😀';
  const [file] = children(await xml("checkstyle", report([finding({ file: text, message: text })])));
  expect(file.attributes.name).toBe(text);
  expect(children(file).map((error) => ({ ...error.attributes }))).toEqual([
    { line: "3", column: "8", severity: "warning", message: text, source: "lintmux.flake8.F401" },
  ]);
});

test("checkstyle holds every awkward entry, with each file once", async () => {
  const files = children(await xml("checkstyle", awkwardReport()));
  expect(files.flatMap(children)).toHaveLength(awkwardReport().findings.length + 2);
  expect(new Set(files.map((file) => file.attributes.name)).size).toBe(files.length);
});

test("junit has an error, failures with distinct names, a pass and a skip", async () => {
  const makers = [
    CRASH,
    maker(),
    maker({ name: "mypy" }),
    maker({ name: "ruff", status: "skipped", reason: "absent" }),
  ];
  const root = await xml("junit", report([finding(), finding({ message: "other" })], { makers }));
  expect(root.attributes).toMatchObject({ tests: "5", failures: "2", errors: "1" });
  const cases = children(root).flatMap(children);
  expect(cases.map((entry) => [entry.attributes.name, children(entry)[0]?.name, entry.text])).toEqual([
    ["eslint", "error", CRASH.reason],
    ["src/a.py:3:8 F401", "failure", "src/a.py:3:8: warning: unused import [flake8/F401]"],
    ["src/a.py:3:8 F401 (2)", "failure", "src/a.py:3:8: warning: other [flake8/F401]"],
    ["mypy", undefined, ""],
    ["ruff", "skipped", "absent"],
  ]);
});

test("junit has a case even when no maker ran", async () => {
  expect(children(await xml("junit", report([], { makers: [] }))).flatMap(children)).toHaveLength(1);
});
