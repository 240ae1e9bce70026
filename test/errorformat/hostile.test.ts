import { expect, test } from "vitest";
import { compileVimRegex, DEFAULT_ERRORFORMAT, parseErrorformat } from "../../src/errorformat/index.ts";

// Plain backtracking would need hours for these, and our own engine gives up where it is not linear.
const r = String.raw;

test.each([r`^\(a*\)*b`, r`\(a\|aa\)\+b`, "a*a*a*a*b", r`.\{-}.\{-}\s`, r`\(a\=\)\{20}b`])(
  "%s fails on a long text without running away",
  (pattern) => {
    expect(compileVimRegex(pattern).test("a".repeat(100_000))).toBe(false);
  },
);

test("an open-ended look-behind is tried only where the rest fits", () => {
  expect(compileVimRegex(r`\%(^\s*\)\@<=x`).test(`${" ".repeat(100_000)}x`)).toBe(true);
});

test("an errorformat with many open ends gets through a line of separators", () => {
  const line = `${":1".repeat(2000)}!`;
  expect(parseErrorformat("%f:%.%#:%.%#:%.%#:%m:%l", line)).toMatchObject([{ valid: 0, text: line }]);
});

test("a line of many megabytes is one entry", () => {
  const entries = parseErrorformat(DEFAULT_ERRORFORMAT, `${'"(:'.repeat(3_000_000)}\na.c:1:x`);
  expect(entries.map(({ valid, text }) => [valid, text.length])).toEqual([
    [0, 4095],
    [1, 1],
  ]);
});

test.each([r`\(a*\)\(a*\)\(a*\)\1\2\3b`, r`\%(a*b\)\@=`, r`\%(b.*\)\@<=a`, r`\%(a\%>1v\)*b`])(
  "the runaway regex %s ends in an error that names it",
  (pattern) => {
    const search = () => compileVimRegex(pattern).test("a".repeat(20_000));
    expect(search).toThrow(expect.objectContaining({ pattern, reason: expect.stringContaining("takes too long") }));
  },
);

test("a runaway errorformat ends in an error that names the pattern as it was written", () => {
  const pattern = r`%o%s%m%\1%\2%\3%\d`;
  expect(() => parseErrorformat(["%l", pattern], "a".repeat(4000))).toThrow(`\n  ${pattern}\n`);
});
