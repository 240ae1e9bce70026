import { type CharSet, casedCharsWhere, charSet, charsOf, charsWhere, complement, without } from "./char-set.ts";
import { keywordChars } from "./words.ts";

const IDENTIFIER = "0-9A-Za-z_µÀ-ÿ";
const FILE_NAME = "0-9A-Za-z/._+,#$%~=\xa0-\u{10ffff}-";
const WINDOWS_FILE_NAME = `\\{}[]:@!${FILE_NAME}`;
const UNPRINTABLE =
  "\0-\x1f\x7f-\x9f\u070f\u180b-\u180e\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufeff\ufff9-\ufffb\ufffe-\uffff";

const ASCII_CLASSES: Record<string, string> = {
  s: " \t",
  d: "0-9",
  x: "0-9A-Fa-f",
  o: "0-7",
  w: "0-9A-Za-z_",
  h: "A-Za-z_",
  a: "A-Za-z",
  l: "a-z",
  u: "A-Z",
};

const NAMED_CLASSES = new Map([
  ["alnum", "0-9A-Za-z"],
  ["alpha", "A-Za-z"],
  ["blank", " \t"],
  ["cntrl", "\x01-\x1f\x7f"],
  ["digit", "0-9"],
  ["graph", "!-~"],
  ["punct", "!-/:-@[-`{-~"],
  ["space", "\t-\r "],
  ["xdigit", "0-9A-Fa-f"],
  ["return", "\r"],
  ["tab", "\t"],
  ["escape", "\x1b"],
  ["backspace", "\b"],
]);

let lowerCase: CharSet | undefined;
let upperCase: CharSet | undefined;

/** The class that a backslash and `letter` stand for, with Vim's default options. Never folded. */
export function letterClass(letter: string, platform: string): CharSet | undefined {
  if (!/^[a-zA-Z]$/.test(letter)) return undefined;
  const lower = letter.toLowerCase();
  const ascii = ASCII_CLASSES[lower];
  if (ascii !== undefined) return letter === lower ? charsOf(ascii) : complement(charsOf(ascii));
  const set = optionClass(lower, platform);
  // For these, the capital is the same class without digits.
  return set && letter !== lower ? without(set, charsOf("0-9")) : set;
}

/** The class `[:name:]`. */
export function namedClass(name: string, platform: string): CharSet | undefined {
  switch (name) {
    case "lower":
      lowerCase ??= casedCharsWhere((char) => char === "ß" || isOtherCase(char, char.toUpperCase()));
      return lowerCase;
    case "upper":
      upperCase ??= casedCharsWhere((char) => char.toLowerCase() !== char);
      return upperCase;
    case "print":
    case "ident":
    case "keyword":
    case "fname":
      return optionClass(name.charAt(0), platform);
    default: {
      const list = NAMED_CLASSES.get(name);
      return list === undefined ? undefined : charsOf(list);
    }
  }
}

/** The class `[=char=]`: a Latin letter with any accent. */
export function equivalenceClass(char: string): CharSet {
  const base = char.normalize("NFD").charAt(0);
  if (!/[A-Za-z]/.test(base)) return charsOf(char);
  const sameBase = (other: string): boolean => other.normalize("NFD").startsWith(base);
  return charSet([...charsWhere(0x41, 0x24f, sameBase), ...charsWhere(0x1e00, 0x1eff, sameBase)]);
}

function optionClass(letter: string, platform: string): CharSet | undefined {
  switch (letter) {
    case "i":
      return charsOf(IDENTIFIER);
    case "k":
      return keywordChars();
    case "f":
      return charsOf(platform === "win32" ? WINDOWS_FILE_NAME : FILE_NAME);
    case "p":
      return complement(charsOf(UNPRINTABLE));
    default:
      return undefined;
  }
}

function isOtherCase(char: string, changed: string): boolean {
  return changed !== char && changed.length === char.length;
}
