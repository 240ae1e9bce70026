export const FUZZ_SEED = Number(process.env.FUZZ_SEED ?? 1);

export function fuzzRuns(usual) {
  return Number(process.env.FUZZ_RUNS ?? usual);
}

/** A seeded source of choices. */
export function createRandom(seed = FUZZ_SEED) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  return {
    below,
    oneIn: (odds) => below(odds) === 0,
    pick: (items) => items[below(items.length)],
    list: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, index) => make(index)),
  };
}
