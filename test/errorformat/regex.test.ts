import { expect, test } from "vitest";
import { compileVimRegex, PatternError } from "../../src/errorformat/index.ts";

const r = String.raw;

test.each([
  [r`a.\+(`, "xab(", "ab("],
  [r`\v(a|b)+\(`, "xab(", "ab("],
  [r`\Ma.*`, "ab a.*", "a.*"],
  [r`\V^a\$`, "x^a", "^a"],
  ["*a^$b", "*a^$b", "*a^$b"],
  [r`\m\[C03\d\d\]`, "x [C0301]", "[C0301]"],
  [r`É\c`, "é", "é"],
  [r`\c\u\+`, "abCD", "CD"],
  [r`a.\{-}b`, "a1b2b", "a1b"],
  [r`a\{3,2}`, "aaaa", "aaa"],
  [r`\<é\k*\>`, "aéb éc", "éc"],
  [r`[[:upper:][:digit:]]\+`, "aÉ1b", "É1"],
  [r`[[=e=][.-.]]\+`, "xè-e", "è-e"],
  ["[a", "a[a", "[a"],
  [r`[+-\\]`, r`A[+-\]`, r`[+-\]`],
  [r`a\zsb\zec`, "ab abc", "b"],
  [r`\%(a\)\@<!b.`, "ab1 b2", "b2"],
  [r`\(a*\)\@>a`, "aaa", undefined],
  [r`.*x\&..`, "abx", "ab"],
  [r`\(.\)\1`, "abccd", "cc"],
  [r`fu\%[nction]`, "funcx", "func"],
  [r`\%\(a\)\_\.`, "ab", "ab"],
  [r`\%(b*\|a\)*`, "aa", ""],
  [r`\vab@\=`, "ac ab", "a"],
  [r`\%x41\%d66`, "AB", "AB"],
  [r`\%5v.`, "日本語", "語"],
  [r`\%4c.`, "日本語", "本"],
  ["^.$", "e\u0301", "e\u0301"],
  [r`\Zresume`, "re\u0301sume", "re\u0301sume"],
])("%s in %j finds %j", (pattern, text, found) => {
  expect(compileVimRegex(pattern).exec(text)?.[0]).toBe(found);
});

test("a switch in the pattern beats the option", () => {
  expect(compileVimRegex("a").test("A")).toBe(false);
  expect(compileVimRegex("a", { ignoreCase: true }).test("A")).toBe(true);
  expect(compileVimRegex(r`a\C`, { ignoreCase: true }).test("A")).toBe(false);
});

test("a match never starts inside an emoji", () => {
  expect(compileVimRegex(r`.\@!`).exec("😀").index).toBe(2);
});

test("the methods of strings give Vim's answer", () => {
  const regex = compileVimRegex(r`=\zs\(\d\+\)`);
  expect("a=12;".replace(regex, "<$1>")).toBe("a=<12>;");
  expect("a=12;".search(regex)).toBe(2);
});

test.each([
  [r`a\(b`, 1, "never closed"],
  [r`a\)`, 1, "never opened"],
  [r`a*\+`, 2, "can't follow another"],
  [r`a\{x}`, 1, "expected a count"],
  ["[z-a]", 2, "runs backwards"],
  [r`a\1`, 1, "does not end before"],
  [r`a\%V`, 1, "only a buffer has"],
  ["a~", 1, "only the editor has"],
  [r`\v(a{999}){999}`, 4, "too large"],
  [r`\%(`.repeat(5000), 600, "nested more than"],
])("a bad regex is refused at its fault (%#)", (pattern, offset, reason) => {
  expect(() => compileVimRegex(pattern)).toThrow(PatternError);
  expect(() => compileVimRegex(pattern)).toThrow(reason);
  expect(() => compileVimRegex(pattern)).toThrow(expect.objectContaining({ offset }));
});
