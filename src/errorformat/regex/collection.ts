import { type CharRange, type CharSet, charSet, codeOf, complement, withBothCases } from "./char-set.ts";
import { equivalenceClass, namedClass } from "./classes.ts";
import { CONTROL_ESCAPES, type Scanner } from "./scanner.ts";

export interface Dialect {
  ignoreCase: boolean;
  platform: string;
}

/** Reads what follows a `[`. Without a closing `]` it reads nothing, and the `[` is a plain character. */
export function readCollection(scanner: Scanner, dialect: Dialect): CharSet | undefined {
  const end = findEnd(scanner, dialect);
  if (end === undefined) return undefined;
  const negated = scanner.read(/\^/y) !== null;
  const chars: CharRange[] = [];
  const classes: CharRange[] = [];
  let rangeStart: number | undefined;

  while (scanner.offset < end) {
    const offset = scanner.offset;
    if (rangeStart !== undefined && scanner.read(/-(?!]|\\n|$)/y)) {
      const last = readChar(scanner);
      if (last < rangeStart) scanner.fail("this range runs backwards", offset);
      chars.push([rangeStart, last]);
      rangeStart = undefined;
      continue;
    }
    const members = readClass(scanner, dialect);
    rangeStart = members ? undefined : readChar(scanner);
    if (rangeStart !== undefined) chars.push([rangeStart, rangeStart]);
    classes.push(...(members ?? []));
  }

  scanner.offset = end + 1;
  const set = charSet([...(dialect.ignoreCase ? withBothCases(chars) : chars), ...classes]);
  return negated ? complement(set) : set;
}

/** Reads a character code such as `d65`, `o101`, `x41`, `u0041` or `U00000041`. */
export function readCharCode(scanner: Scanner): number | undefined {
  const start = scanner.offset;
  const [text] =
    scanner.read(/d\d+|o(?:[0-3][0-7]{2}|[0-7]{1,2})|x\p{AHex}{1,2}|u\p{AHex}{1,4}|U\p{AHex}{1,8}/uy) ?? [];
  if (text === undefined) return undefined;
  const code = Number.parseInt(text.slice(1), text[0] === "d" ? 10 : text[0] === "o" ? 8 : 16);
  if (code > 0x10ffff) scanner.fail("this character code is beyond Unicode", start);
  // Vim keeps a NUL as a line feed.
  return code === 0 ? 10 : code;
}

// Vim finds the `]` before it reads the members, and then a backslash after `-` escapes nothing.
function findEnd(scanner: Scanner, dialect: Dialect): number | undefined {
  const start = scanner.offset;
  scanner.read(/\^?[\]-]?/y);
  while (readClass(scanner, dialect) ?? scanner.read(/-[^\]]|\\[\]^\\-]|\[\..\.\]|[^\]]/suy));
  const end = scanner.offset;
  scanner.offset = start;
  return end < scanner.pattern.length ? end : undefined;
}

function readClass(scanner: Scanner, dialect: Dialect): CharSet | undefined {
  const start = scanner.offset;
  const [, name, base] = scanner.read(/\[:([a-z]+):\]|\[=(.)=\]/suy) ?? [];
  if (base !== undefined) return dialect.ignoreCase ? withBothCases(equivalenceClass(base)) : equivalenceClass(base);
  const set = name === undefined ? undefined : namedClass(name, dialect.platform);
  if (!set) scanner.offset = start;
  return set;
}

function readChar(scanner: Scanner): number {
  const [, element, escaped, char = ""] = scanner.read(/\[\.(.)\.\]|\\([\]^\\nrteb-])|(.)/suy) ?? [];
  if (element !== undefined) return codeOf(element);
  if (escaped !== undefined) return escaped === "n" ? 10 : codeOf(CONTROL_ESCAPES[escaped] ?? escaped);
  return (char === "\\" ? readCharCode(scanner) : undefined) ?? codeOf(char);
}
