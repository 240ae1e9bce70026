import { expect, test } from "vitest";
import { CRASH, finding, print, report } from "./samples.ts";

test.each([
  [{}, "src/a.py:3:8: warning: unused import [flake8/F401]"],
  [{ columns: { byte: [11, null] }, rule: null }, "src/a.py:3:11: warning: unused import [flake8]"],
  [{ file: null, line: null, column: null }, "lintmux.toml:1:1: warning: unused import [flake8/F401]"],
  [{ file: "~/a\n.py", message: "one\r\n  two" }, "./~/a\\n.py:3:8: warning: one two [flake8/F401]"],
  [{ message: 'E1: "x" at 2: y 3: z' }, 'src/a.py:3:8: warning: E1: "x" at 2 : y 3: z [flake8/F401]'],
])("%j prints as %s", async (fields, line) => {
  expect(await print("quickfix", report([finding(fields)]))).toBe(`${line}\n`);
});

test("a failed maker gets an entry at the anchor, with the first line of its reason", async () => {
  const subject = report([], { makers: [CRASH], root: "..", prefix: "src" });
  expect(await print("quickfix", subject)).toBe("../lintmux.toml:1:1: error: eslint failed: exit code 3 [eslint]\n");
});
