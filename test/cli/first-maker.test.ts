import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { project } from "../support/project.ts";

const page = readFileSync("docs/first-maker.md", "utf8");
const blocks = (language) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map((it) => it[1]);
const example = () =>
  project({ "tools/tidy": blocks("sh")[0], "notes.txt": blocks("text")[0], "lintmux.toml": blocks("toml")[0] });

test("the tutorial's maker has five lines, and its commands print what the page shows", () => {
  expect(blocks("toml")[0].trimEnd().split("\n")).toHaveLength(5);
  const p = example();
  const [script, check] = blocks("console");
  expect(`$ tools/tidy notes.txt\n${p.exec("tools/tidy", ["notes.txt"]).stdout}`).toBe(script);
  expect(`$ lintmux check notes.txt\n${p.run(["check", "notes.txt"]).stdout}`).toBe(check);
});

test("the tutorial's maker can be explained on a saved log", () => {
  const p = example();
  p.write({ "tidy.log": p.exec("tools/tidy", ["notes.txt"]).stdout });
  const { stdout, stderr } = p.run(["parse", "--maker", "tidy-notes", "--explain", "tidy.log"]);
  expect(stdout).toContain("notes.txt:3:7: warning: unfinished work");
  for (const pattern of ["%A%f(%l:%c)", "%-C%.%#", "%-Z%p^"]) expect(stderr).toContain(pattern);
});
