import { expect, test } from "vitest";
import { project } from "../support/project.ts";

const SOURCES = {
  "a byte-order mark": ['\ufeffs = "é😀"; nope\n', 1],
  "Latin-1": [Buffer.from('# coding: latin-1\ns = "éé"; nope\n', "latin1"), 2],
};
const CASES = ["flake8", "pyflakes", "pylint", "mypy"].flatMap((maker) =>
  Object.keys(SOURCES).map((kind) => [maker, kind]),
);

test.each(CASES)("%s's column is right in a file with %s", (maker, kind) => {
  const [content, line] = SOURCES[kind];
  const { findings } = project({ "a.py": content }).json(["check", "-m", maker, "a.py"]).report;
  expect(findings.find((finding) => finding.message.includes("nope"))).toMatchObject({ line, column: 11 });
});
