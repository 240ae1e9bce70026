import { lstatSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { stampOf, startStamping } from "../../src/files/stamps.ts";
import { project, until } from "../support/project.ts";

test("the second thread gives the same stamps, and none for what is no regular file", async () => {
  const p = project({ a: "1", "sub/b": "22" });
  symlinkSync("a", p.path("link"));
  const stampAt = startStamping(p.root)(["a", "gone", "link", "sub", "sub/b"]);
  await until(() => stampAt(0));
  const of = (name, size) => [stampOf(lstatSync(p.path(name))), size];
  expect([0, 1, 2, 3, 4].map(stampAt)).toEqual([of("a", 1), undefined, undefined, undefined, of("sub/b", 2)]);
});

test("in a tree large enough for that thread, an edit at either end is seen", async () => {
  const p = project(Object.fromEntries(Array.from({ length: 14_000 }, (_, n) => [`${n % 50}/${n}.json`, "{}"])));
  await new Promise((resolve) => setTimeout(resolve, 100));
  expect(p.run(["check"]).stderr).toBe("No findings; 14000 files checked\n");
  p.write({ "0/0.json": "{]", "9/9959.json": "{]" });
  expect(p.json(["check", "-j", "2"]).report.findings.map((finding) => finding.file)).toEqual([
    "0/0.json",
    "9/9959.json",
  ]);
});
