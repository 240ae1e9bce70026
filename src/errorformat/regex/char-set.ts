/** Code points as sorted, separate, inclusive ranges. */
export type CharSet = readonly CharRange[];
export type CharRange = readonly [first: number, last: number];

export const LAST_CODE_POINT = 0x10ffff;
export const ANY_CHAR: CharSet = [[0, LAST_CODE_POINT]];

const LAST_CASED = 0x1e943;
// Letters that fold to another letter, which does not map back to them: ſ, µ, ς, ẞ and the ohm, kelvin and ångström signs.
const ONE_WAY_FOLDS = [0x17f, 0xb5, 0x3c2, 0x1e9e, 0x2126, 0x212a, 0x212b];

export function charSet(ranges: readonly CharRange[]): CharSet {
  const merged: [number, number][] = [];
  for (const [first, last] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

/** Reads a list such as `a-z0-9_`. */
export function charsOf(list: string): CharSet {
  const ranges = [...list.matchAll(/(.)(?:-(.))?/gsu)];
  return charSet(ranges.map(([, first = "", last = first]) => [codeOf(first), codeOf(last)]));
}

export function charsWhere(first: number, last: number, test: (char: string) => boolean): CharSet {
  const ranges: CharRange[] = [];
  for (let code = first; code <= last; code++) if (test(String.fromCodePoint(code))) ranges.push([code, code]);
  return charSet(ranges);
}

export function casedCharsWhere(test: (char: string) => boolean): CharSet {
  return charsWhere(0x41, LAST_CASED, test);
}

export function complement(set: CharSet): CharSet {
  const gaps: CharRange[] = [];
  let next = 0;
  for (const [first, last] of set) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  if (next <= LAST_CODE_POINT) gaps.push([next, LAST_CODE_POINT]);
  return gaps;
}

export function without(set: CharSet, removed: CharSet): CharSet {
  return complement(charSet([...complement(set), ...removed]));
}

export function contains(set: CharSet, code: number): boolean {
  for (const range of set) {
    if (code <= range[1]) return code >= range[0];
  }
  return false;
}

export function overlap(a: CharSet, b: CharSet): boolean {
  return a.some(([first, last]) => b.some((range) => first <= range[1] && range[0] <= last));
}

/** The set with every other case of its letters. */
export function withBothCases(set: CharSet): CharSet {
  const ranges = [...set];
  for (const [first, last] of set) {
    for (let code = first; code <= Math.min(last, LAST_CASED); code++) {
      const lower = foldCase(code);
      const upper = changeCase(lower, "toUpperCase");
      if (lower !== code) ranges.push([lower, lower]);
      if (upper !== code && foldCase(upper) === lower) ranges.push([upper, upper]);
    }
  }
  const both = charSet(ranges);
  const odd = ONE_WAY_FOLDS.filter((code) => contains(both, foldCase(code)));
  return odd.length === 0 ? both : charSet([...both, ...odd.map((code): CharRange => [code, code])]);
}

export function foldCase(code: number): number {
  if (code < 0x80) return code >= 0x41 && code <= 0x5a ? code + 0x20 : code;
  // The dotless i has the capital I, yet does not fold to i.
  return code === 0x131 ? code : changeCase(changeCase(code, "toUpperCase"), "toLowerCase");
}

export function codeOf(char: string): number {
  return char.codePointAt(0) ?? 0;
}

function changeCase(code: number, method: "toUpperCase" | "toLowerCase"): number {
  const char = String.fromCodePoint(code);
  const changed = char[method]();
  return changed.length === char.length ? codeOf(changed) : code;
}
