import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseXml } from "@rgrove/parse-xml";
import { expect, test } from "vitest";
import { awkwardReport, CRASH, finding, print, report, scratchFolder } from "./samples.ts";

test.each([
  ["checkstyle", "count(/checkstyle/file/error)"],
  ["junit", "count(/testsuites/testsuite/testcase[failure or error])"],
])("xmllint finds every entry of an awkward %s report", async (name, query) => {
  const input = await print(name, awkwardReport());
  const count = execFileSync("xmllint", ["--nonet", "--xpath", query, "-"], { input, encoding: "utf8" });
  expect(Number(count)).toBe(awkwardReport().findings.length + 2);
});

test.each([
  ["clean", 0, report()],
  ["faulty", 1, report([finding()])],
  ["crashed", 1, report([], { makers: [CRASH] })],
])("junitparser judges a %s report with exit code %i", async (_, status, subject) => {
  const file = join(scratchFolder(), "report.xml");
  writeFileSync(file, await print("junit", subject));
  expect(spawnSync("junitparser", ["verify", file], { encoding: "utf8" })).toMatchObject({ status, stderr: "" });
});

test("junitparser counts the cases as the report does", async () => {
  const cwd = scratchFolder();
  const text = await print("junit", awkwardReport());
  writeFileSync(join(cwd, "report.xml"), text);
  execFileSync("junitparser", ["merge", "report.xml", "recounted.xml"], { cwd });
  const { tests, failures, errors } = parseXml(text).root.attributes;
  const recounted = parseXml(readFileSync(join(cwd, "recounted.xml"), "utf8")).root.attributes;
  expect(recounted).toMatchObject({ tests, failures, errors });
});

/** What reviewdog understood of a report. Its local reporters send nothing anywhere. */
async function reviewdog(name, subject) {
  const flags = [`-f=${name}`, "-reporter=rdjson", "-filter-mode=nofilter"];
  const options = { input: await print(name, subject), cwd: scratchFolder(), env: { PATH: process.env.PATH } };
  return JSON.parse(execFileSync("reviewdog", flags, { ...options, encoding: "utf8" })).diagnostics ?? [];
}

test.each(["rdjson", "checkstyle", "sarif"])("reviewdog reads every entry of a %s report", async (name) => {
  // SARIF tells of failed makers outside its results.
  const failures = name === "sarif" ? 0 : 2;
  expect(await reviewdog(name, awkwardReport())).toHaveLength(awkwardReport().findings.length + failures);
  expect(await reviewdog(name, report())).toEqual([]);
});

test.each([
  ["rdjson", 11],
  ["checkstyle", 8],
  ["sarif", 9],
])("reviewdog gets the name, text and place back from %s", async (name, column) => {
  const text = { file: "my dir/é:$(x) 'a' 100%.py", message: '<b a="1">&amp; é😀' };
  const subject = report([finding({ ...text, columns: { byte: [11, null], utf16: [9, null] } })]);
  expect(await reviewdog(name, subject)).toMatchObject([
    {
      message: text.message,
      severity: "WARNING",
      location: { path: text.file, range: { start: { line: 3, column } } },
    },
  ]);
});
