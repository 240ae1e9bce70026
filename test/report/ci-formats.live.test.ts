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
