import { compileErrorformat } from "../../src/errorformat/index.ts";
import { contains } from "../../src/errorformat/regex/char-set.ts";
import { parseRegex } from "../../src/errorformat/regex/parser.ts";
import { translatePattern } from "../../src/errorformat/translate.ts";
import { DIRECTORIES, FILES } from "./vim.ts";

const ALPHABET = [..."abeEwWxZ0179 \t:;,.-_/\\()[]<>\"'`^*#=|!éÉß日😀"];
const NUMBERS = ["0", "1", "7", "12", "007", "345", "2147483648", "4294967297", "99999999999999999999"];
const MESSAGES = [
  "oops",
  "expected ';' at 3:4: here",
  " padded ",
  "error: E12 (x) [y]",
  "naïve 日本 😀",
  "a\tb",
  "e\u0301",
];
const NAMES = [
  ...FILES,
  "b.c",
  "c.h",
  "e.go",
  "./a.c",
  "src/../a.c",
  "link/b.c",
  "no.c",
  "C:\\x\\y.c",
  " a.c",
  "a(1).c",
];

/** Output in which most lines are made to fit a pattern of the format, and some are then damaged. */
export function generateLines(format, count, random, cwd) {
  const patterns = compileErrorformat(format).patterns.map(({ source }) => {
    const { regex, conversions, prefix } = translatePattern(source, false, "linux");
    return { conversions, prefix, root: parseRegex(regex, { ignoreCase: false, platform: "linux" }).root };
  });
  let index = 0;
  return Array.from({ length: count }, () => {
    // The lines of a multi-line message tend to follow the order of their patterns.
    index = random.oneIn(3) ? random.below(patterns.length) : (index + 1) % patterns.length;
    const { root, conversions, prefix } = patterns[index];
    const line = sampleText(root, random, (group) => sampleField(conversions[group - 1], prefix, random, cwd));
    return withoutExpansions(random.oneIn(5) ? damage(line, random) : line);
  });
}

/** Vim expands `~` and expressions in a file name, and we don't. As for `$NAME`, it runs with almost no variables. */
export function withoutExpansions(line) {
  return line.replaceAll("~", "-").replaceAll("`=", "`-");
}

/** Text that is likely to match a regex. `field` may supply the text of a group. */
export function sampleText(node, random, field = (_group) => undefined) {
  const sample = (child) => sampleText(child, random, field);
  switch (node.kind) {
    case "char": {
      const members = ALPHABET.filter((char) => contains(node.set, char.codePointAt(0)));
      return random.pick(members) ?? String.fromCodePoint(node.set[0]?.[0] ?? 32).replace(/[\0\n]/, " ");
    }
    case "sequence":
      return node.items.map(sample).join("");
    case "choice":
      return sample(random.pick(node.options));
    case "repeat":
      return random.list(node.min, Math.min(node.max, node.min + 3), () => sample(node.body)).join("");
    case "group":
      return field(node.index) ?? sample(node.body);
    case "atomic":
      return sample(node.body);
    default:
      return "";
  }
}

export function damage(line, random) {
  const chars = [...line];
  if (random.oneIn(4)) return random.oneIn(2) ? line.toUpperCase() : line.toLowerCase();
  chars.splice(random.below(chars.length + 1), random.below(3), ...random.list(0, 2, () => random.pick(ALPHABET)));
  return chars.join("");
}

function sampleField(conversion, prefix, random, cwd) {
  if (conversion === undefined) return undefined;
  if ("nleckv".includes(conversion)) return random.pick(NUMBERS);
  if ("mso".includes(conversion)) return random.pick(MESSAGES);
  if (conversion === "t") return random.pick([..."EWewINx"]);
  if (conversion === "r") return random.pick(["", " (a.c", ")", " [src/b.c]", " rest"]);
  if (conversion !== "f") return undefined;
  const name = random.pick(prefix === "D" || prefix === "X" ? DIRECTORIES : NAMES);
  return random.oneIn(6) ? `${cwd}/${name}` : name;
}
