import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { statusText } from "../../src/report/status.ts";
import { finding, fuzz, runEditor, scratchFolder } from "./samples.ts";

const FLAGS = [..."tewFNP%xfpE", "fe", "fw", "ne", "nw", "pe", "pw"];
const WIDTHS = ["", "", "", "1", "4", "12", "-", "-7", "0", "05", "005", "-05", ".0", ".1", ".6", "-.5", "9.04", "3."];
const TEXTS = ["%E{", "%W{", "%B{", "}", "}", "{", "%", " ", "e", "7", "é", "\\1", "&", "~", "\t"];
const FILES = ["a.c", "src/deep/long-name.py", "漢字/文書.md", "é/e\u0301te\u0301.js", "a 😀 b.sh", "t\tab%e.c"];

test("status formats expand as in syntastic", () => {
  const flag = fc.tuple(fc.constantFrom(...WIDTHS), fc.constantFrom(...FLAGS)).map((parts) => `%${parts.join("")}`);
  const entry = fc.record({
    file: fc.constantFrom(...FILES),
    line: fc.option(fc.integer({ min: 1, max: 99_999 })),
    severity: fc.constantFrom("error", "warning", "info"),
  });
  const format = fc.string({ unit: fc.oneof(flag, fc.constantFrom(...TEXTS)), maxLength: 10 });
  const cases = fc.sample(fc.record({ format, entries: fc.array(entry, { maxLength: 4 }) }), fuzz(1000));
  const folder = scratchFolder();
  writeFileSync(join(folder, "cases.json"), JSON.stringify(cases));
  const theirs = runEditor("vim", folder, [
    "set termencoding=utf-8 runtimepath+=/usr/share/vim-syntastic",
    "runtime plugin/syntastic.vim",
    "let g:result = []",
    "for case in json_decode(readfile('cases.json')[0])",
    "  let g:syntastic_stl_format = case.format",
    "  let list = map(case.entries, {_, e -> #{valid: 1, bufnr: bufadd(e.file), lnum: e.line ?? 0, type: toupper(e.severity[0])}})",
    "  silent call add(g:result, g:SyntasticLoclist.New(list).getStatuslineFlag())",
    "endfor",
  ]);
  const ours = cases.map(({ format, entries }) => [format, statusText(format, entries.map(finding))]);
  expect(ours).toEqual(cases.map(({ format }, index) => [format, theirs[index]]));
});
