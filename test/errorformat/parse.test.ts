import { afterAll, describe, expect, test } from "vitest";
import {
  compileErrorformat,
  DEFAULT_ERRORFORMAT,
  PatternError,
  parseErrorformat,
} from "../../src/errorformat/index.ts";
import { EXAMPLES } from "./examples.ts";
import { makeProject } from "./vim.ts";

const { cwd, remove } = makeProject();
afterAll(remove);

const BLANK = { filename: "", module: "", lnum: 0, end_lnum: 0, col: 0, end_col: 0, vcol: 0, nr: -1 };

test.each(EXAMPLES)("$name", ({ format, lines, entries }) => {
  expect(parseErrorformat(format, lines.join("\n"), { cwd, platform: "linux" })).toStrictEqual(
    entries.map((entry) => ({ ...BLANK, pattern: "", text: "", type: "", valid: 1, ...entry })),
  );
});

test("a list of patterns means the same as one string, and is compiled once", () => {
  expect(compileErrorformat(["%f:%l", "%m"])).toBe(compileErrorformat("%f:%l,%m"));
});

test("no entry is lost or split in a long output", () => {
  const entries = parseErrorformat("%E%l,%C %m", Array.from({ length: 1000 }, (_, n) => `${n}\n a\n b\n`).join(""));
  expect(entries.map(({ lnum, text }) => [lnum, text])).toEqual(Array.from({ length: 1000 }, (_, n) => [n, "\na\nb"]));
});

test("variables and ~ in a file name stay as they are", () => {
  expect(parseErrorformat("%f:%l", "$PATH/a:1\n~/b:2").map(({ filename }) => filename)).toEqual(["$PATH/a", "~/b"]);
});

test("a NUL does not cut the message", () => {
  expect(parseErrorformat("%l:%m", "1:a\0b")[0].text).toBe("a\x01b");
});

describe("on Windows", () => {
  const parse = (format, output) => parseErrorformat(format, output, { cwd, platform: "win32" });

  test("%f takes a drive letter even where a colon would end the name", () => {
    expect(parse("%f:%m", "C:\\x\\a.c:oops")).toMatchObject([{ filename: "C:\\x\\a.c", text: "oops" }]);
    expect(parseErrorformat("%f:%m", "C:\\x\\a.c:oops", { platform: "linux" })).toMatchObject([{ filename: "C" }]);
  });

  test("the default format reads a line that ends in CRLF", () => {
    expect(parse(DEFAULT_ERRORFORMAT, "d:/my dir/a.c:3:4:oops\r\n")).toMatchObject([
      { filename: "d:\\my dir\\a.c", lnum: 3, col: 4, text: "oops" },
    ]);
  });

  test("the directory stack completes relative names only", () => {
    const entries = parse("%DIn %f,%f(%l)", "In src\ndeep\\c.h(1)\nD:\\b.c(2)\n\\\\host\\share\\b.c(3)");
    expect(entries.map(({ filename }) => filename)).toEqual(["", "src\\deep\\c.h", "D:\\b.c", "\\\\host\\share\\b.c"]);
  });
});

test.each([
  ["", "", 0, "is empty"],
  ["%f:%l,%f:%y", "%f:%y", 3, "unknown item %y"],
  ["%l:%m:%l", "%l:%m:%l", 6, "appears twice"],
  ["%m 100%", "%m 100%", 6, "nothing follows"],
  ["a%E%m", "a%E%m", 1, "must start its pattern"],
  ["%-%m", "%-%m", 0, "needs one of the prefixes"],
  ["%f%o%l%e%c%k%t%n%s%m", "%f%o%l%e%c%k%t%n%s%m", 18, "at most 9 conversions"],
  ["%D%l", "%D%l", 2, "can't be used after"],
  ["%m%r", "%m%r", 2, "needs the prefix"],
  ["%m%*[a", "%m%*[a", 2, "no closing ]"],
  ["%m%*d", "%m%*d", 2, "needs [characters]"],
  ["%l:%\\%%(%m", "%l:%\\%%(%m", 3, "never closed"],
])("the bad format %j is refused at its fault", (format, pattern, offset, reason) => {
  expect(() => compileErrorformat(format)).toThrow(PatternError);
  expect(() => compileErrorformat(format)).toThrow(reason);
  expect(() => compileErrorformat(format)).toThrow(expect.objectContaining({ pattern, offset }));
});

test("the message of a refusal has a caret under the fault", () => {
  expect(() => compileErrorformat("%f\t%y")).toThrow("\n  %f^I%y\n      ^");
});

test("a %D that finds no name is an error that shows the line", () => {
  expect(() => parseErrorformat("%Dentering", "entering")).toThrow('no directory name (%f) in the line "entering"');
});
