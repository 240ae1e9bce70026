const CHARS = [..."aabbcAB1 _-:,é"];
const RARE_CHARS = [..."É日😀ß\t]}", "e\u0301"];
const CLASSES = [..."sSdDwWaAlLuUxXoOhHiIkKfFpP"].map((letter) => `\\${letter}`);
const MEMBERS = [..."abA1 _-]^é\\[", "a-c", "A-Z", "0-9", "à-ÿ", "\\]", "\\t", "\\d97", "\\x41", "\\\\", "[=e=]"];
const NAMED = "alnum alpha blank cntrl digit graph lower print punct space upper xdigit tab ident keyword fname";
const PLACES = ["^", "$", "\\<", "\\>", "\\%^", "\\%$", "\\_^", "\\_$", "\\%2c", "\\%>1c", "\\%<4v"];
const OTHER_ATOMS = [
  "\\.",
  "\\*",
  "\\[",
  "\\\\",
  "\\t",
  "\\e",
  "\\%d97",
  "\\%x41",
  "\\%u00e9",
  "\\%[abc]",
  "\\_s",
  "\\_.",
];
const REPEATS = [
  "*",
  "*",
  "\\+",
  "\\+",
  "\\=",
  "\\?",
  "\\{2}",
  "\\{1,2}",
  "\\{,2}",
  "\\{2,}",
  "\\{-}",
  "\\{-1,}",
  "\\{-,2}",
];
const LOOKS = ["\\@=", "\\@!", "\\@<=", "\\@<!", "\\@>"];
const SYNTAX = [..."\\\\\\ab.*[]^$(){}|&+=?@<>%_-,1", "\\v", "\\V", "\\M", "\\m", "\\c", "\\(", "\\)", "\\|"];

export function randomText(random) {
  return random.list(0, 8, () => random.pick(random.oneIn(10) ? RARE_CHARS : CHARS)).join("");
}

/** A regex that is nearly always well formed. */
export function randomRegex(random) {
  const switches = random.pick(["", "", "", "\\c", "\\C"]);
  const mark = () => (random.oneIn(8) ? random.pick(["\\zs", "\\ze"]) + piece(random, 1) : "");
  const reference = random.oneIn(8) ? `\\(${piece(random, 0)}\\)${piece(random, 0)}\\1` : "";
  const pattern = switches + reference + choice(random, 2) + mark();
  // Each of Vim's engines mistakes a separate accent in a pattern with choices or look-arounds, in its own way.
  return /\\[|@]/.test(pattern) ? pattern.normalize() : pattern;
}

/** Special characters in any order, to try the magic levels and the refusals. */
export function randomSyntax(random) {
  const syntax = random.list(1, 7, () => random.pick(SYNTAX)).join("");
  // This would be the Visual area, which we refuse.
  return random.pick(["", "", "\\v", "\\M", "\\V"]) + syntax.replaceAll("%\\V", "%");
}

const PREFIXES = ["", "", "", ..."AEWINCCCZZGGDXOPPQ"];
const SEPARATORS = [":", ":", ": ", " ", "(", ")", "\\,", "x", "error", "[", "]", "%%", "*", ".", "\\\\", '"', "é", ""];
const SKIPS = [
  "%.%#",
  "%*[ ]",
  "%*[^:]",
  "%*\\d",
  "%*\\a",
  "%\\s%#",
  "%\\d%\\+",
  "%[a-c]",
  "%\\%%(a%\\|bc%\\)",
  "x%\\=",
  "%>",
];
const FAULTS = [
  "%",
  "%y",
  "%*",
  "%*[ab",
  "%E",
  "%-",
  "%f",
  "%r",
  "%l",
  "%\\(",
  "%\\)",
  "%#",
  "%\\|",
  "%^",
  "%$",
  "\\",
  ",",
];

/** A few patterns with any prefix and conversion, now and then faulty. */
export function randomErrorformat(random) {
  const pattern = () => {
    const prefix = random.pick(PREFIXES);
    const free = /[DX]/.test(prefix) ? [..."ffso"] : /[OPQ]/.test(prefix) ? [..."ffo"] : [..."ffllcmmekntpvso"];
    const conversions = new Set([...(prefix === "D" ? "f" : ""), ...random.list(0, 5, () => random.pick(free))]);
    const items = [...conversions].map((letter) => {
      const optional = prefix !== "D" && random.oneIn(15);
      return (optional ? `%\\%%(=%${letter}%\\)%\\=` : `%${letter}`) + (random.oneIn(6) ? random.pick(SKIPS) : "");
    });
    const body = items.map((item) => item + random.pick(SEPARATORS)).join("");
    // A mark in front keeps one pattern from taking every line, and makes a %r shorter than its line.
    const mark = /[OPQ]/.test(prefix) || !random.oneIn(4) ? random.pick([..."()[<>#=@"]) : "";
    const rest = /[OPQ]/.test(prefix) && random.oneIn(2) ? "%r" : "";
    const fault = random.oneIn(40) && !rest ? random.pick(FAULTS) : "";
    return (prefix && `%${random.pick(["", "", "", "+", "-"])}${prefix}`) + mark + body + fault + rest;
  };
  return random.list(1, 6, pattern).join(random.pick([",", ",", ", "]));
}

function choice(random, depth) {
  const sequence = () => random.list(1, 3, () => piece(random, depth)).join("");
  return random.oneIn(4) ? sequence() + (random.oneIn(6) ? "\\&" : "\\|") + sequence() : sequence();
}

function piece(random, depth) {
  if (random.oneIn(10)) return random.pick(PLACES);
  const isGroup = depth > 0 && random.oneIn(4);
  const body = isGroup ? `${random.pick(["\\(", "\\%("])}${choice(random, depth - 1)}\\)` : atom(random);
  // Both of Vim's engines leave stale text in the groups of a look-around, so these don't capture.
  if (random.oneIn(10)) return body.replaceAll("\\(", "\\%(") + random.pick(LOOKS);
  if (!random.oneIn(3)) return body;
  // A documented difference: rounds that test a place and take nothing. So these take at least a character.
  const testsPlace = isGroup && ["\\@", "\\&", ...PLACES].some((item) => body.includes(item));
  return (testsPlace ? `\\%(${body}.\\)` : body) + random.pick(REPEATS);
}

function atom(random) {
  const member = () => (random.oneIn(5) ? `[:${random.pick(NAMED.split(" "))}:]` : random.pick(MEMBERS));
  const kind = random.below(10);
  if (kind < 5) return random.pick(random.oneIn(10) ? RARE_CHARS : CHARS);
  if (kind < 6) return ".";
  if (kind < 8) return random.pick(CLASSES);
  if (kind < 9) return `[${random.oneIn(3) ? "^" : ""}${random.list(1, 3, member).join("")}]`;
  return random.pick(OTHER_ATOMS);
}
