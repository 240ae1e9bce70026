import { expect, test } from "vitest";
import { sourceOf } from "../../src/files/source.ts";
import { refine } from "../../src/findings/refine.ts";
import { generateLines } from "../errorformat/lines.ts";
import { randomErrorformat } from "../errorformat/patterns.ts";
import { createRandom, FUZZ_SEED, fuzzRuns } from "../errorformat/random.ts";
import { orRefused } from "../errorformat/vim.ts";
import { makerOf, parse } from "../parse/setup.ts";

const SIMPLE = [
  "%f:%l:%c: %t%*[a-z]: %m",
  "%f:%l: %m",
  "%m at %f(%c)",
  "%f|%t|%l|%c|%m",
  "%f:%l%\\%%(:%c%\\)%\\=; %m",
  "%f:%l:%c!%>%m",
];
const LINE = "some text in a line\n".repeat(20);
const SOURCES = [undefined, LINE, `\ufeff${LINE}`, "é日😀\tx = 1\n".repeat(20), "\t\tx\r\ty\f\n".repeat(20)];
const KEYS = [
  ...[{}, {}, {}, { style: true }, { default_severity: "info" }, { counts_bom: false }, { end_inclusive: true }],
  ...[{ line_base: 0 }, { column_base: 0 }, { column_unit: "display" }, { tab_width: 4 }, { line_breaks: ["\r"] }],
  { postprocess: ["generic_length"] },
];

test(`the short way for simple lines gives what the long one does (seed ${FUZZ_SEED})`, async () => {
  const random = createRandom();
  let finishedInPlace = 0;
  for (let run = 0; run < fuzzRuns(1000); run++) {
    const parts = random.list(1, 3, () => (random.oneIn(3) ? randomErrorformat(random) : random.pick(SIMPLE)));
    const keys = { ...random.pick(KEYS), errorformat: parts.join(",") };
    const lines = orRefused(() => generateLines(keys.errorformat, 12, random, "/nowhere"));
    if (lines === "refused") continue;
    const text = random.pick(SOURCES);
    const context = { checked: [], resolve: (name) => `in/${name}`, source: () => text && sourceOf(Buffer.from(text)) };
    const read = async (options) => {
      const { findings: raw, ...rest } = await parse(keys, lines.join("\n"), options);
      const { findings } = refine(raw, makerOf(keys), context);
      // As text, since the order of the keys reaches the cache.
      return { text: JSON.stringify({ findings, ...rest }), reused: findings.filter((each) => raw.includes(each)) };
    };
    // Lines that are to be explained all go the long way.
    const [short, long] = [await read({}), await read({ onLine() {} })];
    expect(short.text, keys.errorformat).toBe(long.text);
    expect(long.reused).toEqual([]);
    finishedInPlace += short.reused.length;
  }
  expect(finishedInPlace).toBeGreaterThan(fuzzRuns(1000) / 2);
});
