import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project, REPOSITORY } from "../support/project.ts";

test("every built-in maker passes on its recordings, with no tool installed", () => {
  const count = readdirSync(join(REPOSITORY, "makers")).length;
  const { code, lines } = project().run(["makers", "test", "--replay"], { env: { PATH: "" } });
  expect(lines.filter((line) => !line.startsWith("ok "))).toEqual([`${count} passed, 0 failed`]);
  expect(code).toBe(0);
});
