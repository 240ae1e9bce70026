import type { Captures, Pattern } from "./pattern.ts";
import { displayWidth } from "./regex/positions.ts";
import { cutToBytes, skipBlanks } from "./text.ts";

/** An item of Vim's `getqflist()`, with a file name in place of the buffer number. */
export interface QuickfixEntry {
  /** Empty when there is none. */
  filename: string;
  module: string;
  lnum: number;
  end_lnum: number;
  col: number;
  end_col: number;
  /** 1 when the columns count display cells, else 0. */
  vcol: number;
  /** -1 when there is none. */
  nr: number;
  pattern: string;
  text: string;
  type: string;
  /** 1 or 0. */
  valid: number;
}

/** An entry as the reader gives it. Vim has 0 for a missing line or column; `given` tells that from a printed 0. */
export interface ReaderEntry extends QuickfixEntry {
  given: GivenPositions;
}

export type GivenPositions = Readonly<Record<"lnum" | "end_lnum" | "col" | "end_col", boolean>>;

const NONE_GIVEN: GivenPositions = { lnum: false, end_lnum: false, col: false, end_col: false };

// Vim's buffers for a file name, a module and a search text.
const MAX_NAME_BYTES = 1023;
const MAX_MODULE_BYTES = 1024;
const MAX_SEARCH_BYTES = 1019;
const LONG_MAX = 2 ** 63;
const READING_ORDER = ["f", "n", "l", "e", "c", "k", "t", "m", "r", "p", "v", "s", "o"] as const;

export function invalidEntry(text: string): ReaderEntry {
  return {
    filename: "",
    module: "",
    lnum: 0,
    end_lnum: 0,
    col: 0,
    end_col: 0,
    vcol: 0,
    nr: -1,
    pattern: "",
    text,
    type: "",
    valid: 0,
    given: NONE_GIVEN,
  };
}

/** The fields of one matched line, with the file name as written. `text` stands where the pattern gives no message. */
export function readEntry(pattern: Pattern, captures: Captures, text: string, groups = pattern.groups): ReaderEntry {
  const { prefix } = pattern;
  const entry = invalidEntry(groups.m && pattern.flag !== "+" ? (captures[groups.m] ?? "") : text);
  entry.valid = 1;
  entry.given = pattern.given;
  if (groups.f) entry.filename = readName(captures[groups.f]);
  if (groups.n) entry.nr = readInt(captures[groups.n]);
  if (groups.l) entry.lnum = readLong(captures[groups.l]);
  if (groups.e) entry.end_lnum = readLong(captures[groups.e]);
  if (groups.c) entry.col = readInt(captures[groups.c]);
  if (groups.k) entry.end_col = readInt(captures[groups.k]);
  if (groups.t) entry.type = readType(captures[groups.t]);
  else if (prefix === "E" || prefix === "W" || prefix === "I" || prefix === "N") entry.type = prefix;
  if (groups.p) entry.col = displayWidth(captures[groups.p] ?? "") + 1;
  if (groups.v) entry.col = readInt(captures[groups.v]);
  if (groups.p || groups.v) entry.vcol = 1;
  if (groups.s) entry.pattern = `^\\V${cutToBytes(captures[groups.s] ?? "", MAX_SEARCH_BYTES)}\\$`;
  if (groups.o) entry.module = cutToBytes(captures[groups.o] ?? "", MAX_MODULE_BYTES);
  return entry;
}

/**
 * A conversion that `\|` or `\=` left out of a match makes the pattern fail. This gives the conversions that Vim has read
 * by then, or undefined if none is left out.
 */
export function groupsBeforeGap(pattern: Pattern, captures: Captures): Pattern["groups"] | undefined {
  if (!captures.includes(undefined)) return undefined;
  const groups = { ...pattern.groups };
  let failed = false;
  for (const conversion of READING_ORDER) {
    const isRead = groups[conversion] > 0 && !(conversion === "m" && pattern.flag === "+");
    failed ||= isRead && captures[groups[conversion]] === undefined;
    if (failed) groups[conversion] = 0;
  }
  return failed ? groups : undefined;
}

/** What is left of an entry on a line that is no finding. Vim clears only these fields. */
export function invalidate(entry: ReaderEntry, line: string): ReaderEntry {
  return { ...entry, filename: "", lnum: 0, text: line, valid: 0, given: NONE_GIVEN };
}

/** Adds a `%C` or `%Z` line to its entry: text is appended, other fields only fill gaps. */
export function continueEntry(entry: ReaderEntry, more: ReaderEntry): void {
  if (more.text !== "") entry.text += `\n${more.text}`;
  if (entry.nr === -1) entry.nr = more.nr;
  if (more.type !== "\x01") entry.type ||= more.type;
  entry.lnum ||= more.lnum;
  entry.end_lnum ||= more.end_lnum;
  entry.end_col ||= more.end_col;
  if (entry.col === 0) {
    entry.col = more.col;
    entry.vcol = more.vcol;
  }
  const [before, now] = [entry.given, more.given];
  if (!(now.lnum || now.end_lnum || now.col || now.end_col)) return;
  entry.given = {
    lnum: before.lnum || now.lnum,
    end_lnum: before.end_lnum || now.end_lnum,
    col: before.col || now.col,
    end_col: before.end_col || now.end_col,
  };
}

export function readName(text = ""): string {
  return cutToBytes(skipBlanks(text), MAX_NAME_BYTES);
}

// C's atol(), which stops at the limits of 64 bits.
export function readLong(text = ""): number {
  let value = 0;
  let index = 0;
  for (; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) break;
    value = value * 10 + digit;
  }
  // Nearly always a few plain digits, for which the loop is much quicker than parseInt().
  if (index > 0 && index < 16) return value;
  return Math.max(-LONG_MAX, Math.min(Number.parseInt(text, 10) || 0, LONG_MAX));
}

// atol(), then cut to 32 bits.
export function readInt(text = ""): number {
  const value = readLong(text);
  if (Number.isSafeInteger(value)) return value | 0;
  const exact = BigInt(/-?\d+/.exec(text)?.[0] ?? 0);
  if (BigInt.asIntN(64, exact) !== exact) return exact > 0 ? -1 : 0;
  return Number(BigInt.asIntN(32, exact));
}

// Vim keeps one byte, and drops a type that it can't print, apart from the code 1, which marks help entries.
export function readType(text = ""): string {
  const code = text.charCodeAt(0);
  if (code > 0x7f) return "\ufffd";
  return code === 1 || (code >= 0x20 && code !== 0x7f) ? text.charAt(0) : "";
}
