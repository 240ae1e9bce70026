import { expect, test } from "vitest";
import { project } from "../support/project.ts";

test("a long log that goes round its files comes out sorted, each finding once, with nothing else said", () => {
  const count = 30_000;
  const place = (n) => `${"abc"[n % 3]}.c:${Math.floor(n / 3) + 1}:5`;
  const numbers = Array.from({ length: count }, (_, n) => n);
  const lines = [...numbers.toReversed(), ...numbers].map((n) => `${place(n)}: warning: number ${n}\n`);
  const p = project({ "a.c": "int x;\n".repeat(count), "b.c": "é é x\n".repeat(count), "build.log": lines.join("") });
  const { code, stdout, stderr } = p.run(["parse", "--errorformat", "%f:%l:%c: %tarning: %m", "build.log"]);
  const sorted = numbers.toSorted((a, b) => (a % 3) - (b % 3));
  // Byte 5 of b.c is the second half of a letter.
  const shown = (n) => (n % 3 === 1 ? place(n).replace(/5$/, "4") : place(n));
  expect(stdout).toBe(sorted.map((n) => `${shown(n)}: warning: number ${n} [parse]\n`).join(""));
  expect({ code, stderr }).toEqual({ code: 1, stderr: "30000 warnings\n" });
});
