import fc from "fast-check";
import { expect, test } from "vitest";
import { couldApply, directiveFor, readIgnores } from "../../src/findings/inline-ignore.ts";
import { finding } from "./finding.ts";

/** "@" stands for the directive. */
function read(text, filetype = "python") {
  const lines = text.replaceAll("@", "lintmux: ignore").split("\n");
  return readIgnores({ text: lines.join("\n"), lineCount: lines.length, line: (n) => lines[n - 1] }, filetype);
}

const hides = (text, fields = {}) => directiveFor(read(text), finding(fields)).length;

test.each([
  ["python", "x = 1  # @"],
  ["python", "x = '#'  # @ because it is generated"],
  ["python", "import os  # noqa: F401  # @"],
  ["python", 's = """\n"""  # @'],
  ["python", 's = "\\\\"  # @\r\n'],
  ["c", "int c = '\"'; /* @ */"],
  ["c", "/*\n * @-file\n */"],
  ["cpp", "auto n = 1'000; // @"],
  ["rust", "fn f<'a>(x: &'a str) { // @"],
  ["go", "s := `\\` // @"],
  ["javascript", "const r = /['`]/; // @"],
  ["javascript", "const half = a / b; // @"],
  ["javascript", 'x = `${a ? `"` : { b }}`;\n// @'],
  ["typescriptreact", "<p>don't</p> {/* @ */}"],
  ["sh", 'echo $# "${#a} $(echo "it\'s")" \\" # @'],
  ["sh", "cat <<EOF\nit's\nEOF\nls # @"],
  ["sh", "cat <<EOF # @\nit's\nEOF"],
  ["sh", "n=$((1 << bits))\nls # @"],
  ["yaml.ghaction", "name: it's fine # @"],
  ["lua", "--[[ @ ]]"],
  ["sql", "select 'a''b' -- @"],
  ["vim", 'echo "a" " @'],
  ["markdown", "```\ncode\n```\n<!-- @ -->"],
  ["vue", '<a href="http://x"> <!-- @ -->'],
  ["tex", "50\\% % @"],
  ["recipe", "stir ; @"],
])("in %s, %j holds a directive", (filetype, text) => {
  expect(read(text, filetype)).toHaveLength(1);
});

test.each([
  ["python", "x = '# @'"],
  ["python", 'x = "\\" # @"'],
  ["python", '"""\n# @-file\n"""'],
  ["python", "# Write @-file to hide everything."],
  ["python", '# Such as "# @".'],
  ["python", "# Add a # @ comment here"],
  ["python", "# @d"],
  ["python", "# @-everything"],
  ["python", "a // @"],
  ["cpp", 'auto s = R"x(\n// @\n)x";'],
  ["rust", 'let s = r#""\n// @\n"#;'],
  ["javascript", "x = `${a}\n// @\n`"],
  ["sh", "cat <<'EOF'\n# @-file\nEOF"],
  ["sh", "echo '\n# @\n'"],
  ["yaml", "url: http://x/#@"],
  ["markdown", "# @"],
  ["markdown", "Write `<!-- @-file -->`."],
  ["markdown", "````\n```\n<!-- @-file -->\n````"],
  ["text", "@-file"],
])("in %s, %j holds none", (filetype, text) => {
  expect(read(text, filetype)).toEqual([]);
});

test("a directive knows its place in code points, and its text", () => {
  expect(read("\nx = '😀' # @[a, b/c] -- why")).toMatchObject([
    { line: 2, column: 11, text: "lintmux: ignore[a, b/c]" },
  ]);
});

test("each form covers its own lines", () => {
  const covered = (text) => [1, 2, 3, null].filter((line) => hides(text, { line }));
  expect(covered("\n# @")).toEqual([2]);
  expect(covered("\n# @-next-line")).toEqual([3]);
  expect(covered("\n# @-file")).toEqual([1, 2, 3, null]);
});

test.each([
  ["[ruff]", 1],
  ["[ruff/F401]", 1],
  [" [mypy, ruff/F4*]", 1],
  ["[ruff/F{401,841}]", 1],
  ["[ruff/F40[12]]", 1],
  ["[*/F401]", 1],
  ["[ruff/F40]", 0],
  [" [mypy]", 0],
  ["  [mypy]", 0],
  ["[F401]", 0],
  ["[]", 0],
  ["[ruff", 0],
])("ignore%s hides ruff/F401 %i times", (list, times) => {
  expect(hides(`# @${list}`)).toBe(times);
});

test("a rule may have slashes of its own", () => {
  expect(hides("# @[eslint/import/no-*]", { maker: "eslint", rule: "import/no-cycle" })).toBe(1);
});

test("every directive that hides a finding counts as used", () => {
  expect(hides("# @-file[ruff]\n# @-next-line\nx # @[ruff/F401]", { line: 3 })).toBe(3);
});

test("a directive can be called unused only when its makers ran", () => {
  const [bare, two] = read("# @\n# @[ruff/F401, mypy]");
  expect([couldApply(bare, []), couldApply(bare, ["ruff"])]).toEqual([false, true]);
  expect([couldApply(two, ["ruff"]), couldApply(two, ["mypy", "ruff"])]).toEqual([false, true]);
});

test("a directive that names no maker at all can always be called unused", () => {
  const directives = read("# @[F401]\n# @[mypy]");
  expect(directives.map((each) => couldApply(each, ["ruff"], ["ruff", "mypy"]))).toEqual([true, false]);
});

test("any text in any language gives directives that stand where they say, and that can be matched", () => {
  const pieces = fc.constantFrom(
    "@",
    "@[",
    "-file",
    "<<A",
    "${",
    "$(",
    "/*",
    "*/",
    "<!--",
    'R"',
    ..."\"'`#/\\\n ;%[]{}()*!A",
  );
  const filetypes = fc.constantFrom(..."c rust javascript sh ruby lua vim markdown html python rst x".split(" "));
  const property = fc.property(fc.array(pieces, { maxLength: 40, size: "max" }), filetypes, (parts, filetype) => {
    const lines = parts.join("").replaceAll("@", "lintmux: ignore").split("\n");
    const directives = read(parts.join(""), filetype);
    for (const { line, column, text } of directives) expect(lines[line - 1].startsWith(text, column - 1)).toBe(true);
    expect(directives).toEqual(expect.arrayContaining(directiveFor(directives, finding())));
  });
  fc.assert(property, { numRuns: Number(process.env.FUZZ_RUNS ?? 1000), seed: Number(process.env.FUZZ_SEED ?? 1) });
});
