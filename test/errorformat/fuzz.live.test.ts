import { isDeepStrictEqual } from "node:util";
import { afterAll, expect, test } from "vitest";
import { compileVimRegex } from "../../src/errorformat/index.ts";
import { parseRegex } from "../../src/errorformat/regex/parser.ts";
import { damage, generateLines, sampleText } from "./lines.ts";
import { randomErrorformat, randomRegex, randomSyntax, randomText } from "./patterns.ts";
import { createRandom, FUZZ_SEED, fuzzRuns } from "./random.ts";
import { compareWithVim, makeProject, orRefused, runVim } from "./vim.ts";

const { cwd, remove } = makeProject();
afterAll(remove);

const RUNS = fuzzRuns(1000);
const BATCH = 1000;
const TIMEOUT = 120_000 * Math.ceil(RUNS / BATCH);

function* batches(make) {
  const random = createRandom();
  for (let done = 0; done < RUNS; done += BATCH)
    yield Array.from({ length: Math.min(BATCH, RUNS - done) }, () => make(random));
}

test(`random errorformats give Vim's entries (seed ${FUZZ_SEED})`, { timeout: TIMEOUT }, () => {
  const makeCase = (random) => {
    const format = randomErrorformat(random);
    const lines = orRefused(() => generateLines(format, 12, random, cwd));
    return { format, lines: lines === "refused" ? ["a.c:1: x"] : lines };
  };
  for (const cases of batches(makeCase)) {
    const { differences, lists } = compareWithVim(cases, cwd);
    // Vim's newer engine can tear an accent from its letter, when another way to match holds that letter.
    expect(compareWithVim(differences, cwd, "backtracking").differences).toEqual([]);
    expect(lists.flat().filter((entry) => entry.valid).length).toBeGreaterThan(cases.length);
  }
});

test.each([
  ["regexes", randomRegex],
  ["runs of special characters", randomSyntax],
])(`random %s match as in Vim (seed ${FUZZ_SEED})`, { timeout: TIMEOUT }, (_, makePattern) => {
  for (const cases of batches((random) => regexCase(makePattern(random), random))) {
    expect(regexDifferences(cases)).toEqual([]);
  }
});

function regexCase(pattern, random) {
  const tree = orRefused(() => parseRegex(pattern, { ignoreCase: false, platform: "linux" }));
  const fitting = () => (tree === "refused" ? "" : sampleText(tree.root, random));
  const texts = [fitting(), damage(fitting(), random), randomText(random) + fitting() + randomText(random)];
  // Vim's older engine can take exponential time, so the texts are short.
  return { pattern, texts: [...texts, randomText(random), pattern].map((text) => [...text].slice(0, 14).join("")) };
}

// Vim has two engines, which differ where one has a bug. Where they do, either answer is right.
function regexDifferences(cases) {
  const trials = cases.flatMap(({ pattern, texts }) =>
    texts.map((text) => ({ pattern, text, ours: orRefused(() => search(text, pattern)), vim: [] })),
  );
  return disputedBy(1, disputedBy(0, trials));
}

function disputedBy(engine, trials) {
  const script = `
    set regexpengine=${engine}
    for [text, pattern] in g:input
      try
        let groups = matchlist(text, pattern)
        call add(g:output, empty(groups) ? v:null : [strpart(text, 0, match(text, pattern))] + groups)
      catch /E363:/
        call add(g:output, 'out of memory')
      catch
        call add(g:output, 'refused')
      endtry
    endfor`;
  const answers = runVim(
    script,
    trials.map(({ text, pattern }) => [text, pattern]),
  );
  return trials
    .map((trial, index) => ({ ...trial, vim: [...trial.vim, answers[index]] }))
    .filter(({ ours, vim }) => vim.at(-1) !== "out of memory" && !isDeepStrictEqual(ours, vim.at(-1)));
}

function search(text, pattern) {
  const match = compileVimRegex(pattern).exec(text);
  return match && [text.slice(0, match.index), ...Array.from({ length: 10 }, (_, group) => match[group] ?? "")];
}
