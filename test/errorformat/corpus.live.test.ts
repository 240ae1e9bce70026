import { afterAll, expect, test } from "vitest";
import { DEFAULT_ERRORFORMAT } from "../../src/errorformat/index.ts";
import { compilerFormats, realLines, syntasticCheckers, syntasticFormats } from "./corpus.ts";
import { EXAMPLES } from "./examples.ts";
import { generateLines, withoutExpansions } from "./lines.ts";
import { createRandom } from "./random.ts";
import { compareWithVim, makeProject } from "./vim.ts";

const { cwd, remove } = makeProject();
afterAll(remove);

const compilers = compilerFormats();
const checkers = syntasticFormats();
const real = realLines(cwd).map(withoutExpansions);

test("the default errorformat is Vim's", () => {
  expect(DEFAULT_ERRORFORMAT).toBe(compilers.find(({ name }) => name === "default").format);
});

test("Vim agrees with the examples of the ordinary tests", () => {
  expect(compareWithVim(EXAMPLES, cwd).differences).toEqual([]);
});

test("no compiler plugin or checker is left out", () => {
  expect(compilers.length).toBeGreaterThan(100);
  expect(checkers.length).toBeGreaterThan(200);
  expect([...new Set(checkers.map(({ name }) => name))]).toEqual(syntasticCheckers());
});

test.each([
  ["Vim's compiler plugins", compilers],
  ["syntastic's checkers", checkers],
])("the errorformats of %s give Vim's entries on generated and real lines", (_, formats) => {
  const random = createRandom();
  const generated = formats.map((item) => ({ ...item, lines: generateLines(item.format, 150, random, cwd) }));
  const { differences, lists } = compareWithVim(
    [...generated, ...formats.map((item) => ({ ...item, lines: real }))],
    cwd,
  );
  expect(differences.map(({ lines, ...rest }) => rest)).toEqual([]);

  // Agreement on lines that no pattern takes would prove little. A line that is taken leaves no invalid entry.
  const idle = generated.filter(
    ({ lines }, index) => lists[index].filter(({ valid }) => !valid).length === lines.length,
  );
  expect(idle.map(({ name }) => name)).toEqual([]);
});
