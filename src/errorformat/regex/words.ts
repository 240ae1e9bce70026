import { type CharSet, charSet, charsOf, charsWhere, complement, contains } from "./char-set.ts";

// What Vim's charclass() calls blank or punctuation under the default 'iskeyword'. All else makes words, and so do emoji.
const SEPARATORS =
  "\0-/:-@[-^`{-\xb4\xb6-\xbf\u037e\u0387\u055a-\u055f\u0589\u05be\u05c0\u05c3\u05f3\u05f4\u060c\u061b\u061f" +
  "\u066a-\u066d\u06d4\u0700-\u070d\u0964\u0965\u0970\u0df4\u0e4f\u0e5a\u0e5b\u0f04-\u0f12\u0f3a-\u0f3d\u0f85" +
  "\u104a-\u104f\u10fb\u1361-\u1368\u166d\u166e\u1680\u169b\u169c\u16eb-\u16ed\u1735\u1736\u17d4-\u17dc\u1800-\u180a" +
  "\u2000-\u27ff\u2900-\u2998\u29d8-\u29db\u29fc\u29fd\u2e00-\u2e7f\u3000-\u3020\ufd3e\ufd3f\ufe30-\ufe6b" +
  "\uff00-\uff0f\uff1a-\uff20\uff3b-\uff40\uff5b-\uff65\u{1d000}-\u{1d24f}\u{1d400}-\u{1d7ff}\u{1f000}-\u{1f9ff}";

// A change of script ends a word, since these are written without spaces: braille, hiragana, katakana, han, hangul.
const SCRIPTS = [
  "\u2800-\u28ff",
  "\u3040-\u309f",
  "\u30a0-\u30ff",
  "\u3300-\u9fff\uf900-\ufaff\u{20000}-\u{2a6df}\u{2a700}-\u{2b81f}\u{2f800}-\u{2fa1f}",
  "\uac00-\ud7a3",
];

let separators: CharSet | undefined;
let families: CharSet[] | undefined;

export function keywordChars(): CharSet {
  return charSet([...complement(separatorChars()), ...wordFamilies().flat()]);
}

/** 0 outside words. Two neighbours are in one word when they have the same class. */
export function wordClass(code: number): number {
  const family = code < 0x2000 ? -1 : wordFamilies().findIndex((set) => contains(set, code));
  if (family >= 0) return family + 2;
  return contains(separatorChars(), code) ? 0 : 1;
}

function separatorChars(): CharSet {
  separators ??= charsOf(SEPARATORS);
  return separators;
}

function wordFamilies(): CharSet[] {
  const isEmoji = (char: string): boolean => /\p{Emoji}/u.test(char);
  families ??= [
    [...charsWhere(0x2000, 0x32ff, isEmoji), ...charsWhere(0x1f000, 0x1faff, isEmoji)],
    ...SCRIPTS.map(charsOf),
  ];
  return families;
}
