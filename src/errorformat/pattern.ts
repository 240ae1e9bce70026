import type { GivenPositions } from "./entry.ts";
import { PatternError } from "./pattern-error.ts";
import { type CharSet, contains } from "./regex/char-set.ts";
import { excludes, firstChars, loopSet, requiredLiterals } from "./regex/cost.ts";
import { Matcher } from "./regex/matcher.ts";
import { toSource } from "./regex/native.ts";
import type { RegexNode } from "./regex/tree.ts";
import { type Conversion, type Prefix, type Translation, translatePattern } from "./translate.ts";

/** The text of each group, from index 1. */
export type Captures = readonly (string | undefined)[];

// Vim reads these from where their group starts, past its end if need be: `%l%c` on "123" gives line 123, column 3.
const LONG = "[\\t-\\r ]*[+\\-]?\\d*";
const PEEKS: Partial<Record<Conversion, string>> = {
  n: LONG,
  l: LONG,
  e: LONG,
  c: LONG,
  k: LONG,
  v: LONG,
  t: "[^]?",
  r: "[^]*",
};
const MAX_LITERALS = 2;

/** One of the comma-separated patterns of an errorformat. */
export class Pattern {
  readonly source: string;
  readonly prefix: Prefix;
  readonly flag: Translation["flag"];
  readonly resumes: boolean;
  /** The group of each conversion, or 0. */
  readonly groups: Record<Conversion, number> = {
    f: 0,
    n: 0,
    l: 0,
    e: 0,
    c: 0,
    k: 0,
    t: 0,
    m: 0,
    r: 0,
    p: 0,
    v: 0,
    s: 0,
    o: 0,
  };
  readonly given: GivenPositions;
  /** `%C` or `%Z`. */
  readonly continues: boolean;
  /** `%O`, `%P` or `%Q`. */
  readonly namesFile: boolean;
  /** Each match is a whole entry, with a file, a text, and at most a line, a column and a type besides. */
  readonly isSimple: boolean;
  private readonly matcher: Matcher;
  private readonly firstChars: CharSet | undefined;
  private readonly literals: string[];
  private readonly peeks = new Map<number, string>();
  private native: RegExp | undefined;
  private tookLast = false;

  constructor(source: string, endsFormat: boolean, platform: string) {
    const translation = translatePattern(source, endsFormat, platform);
    this.source = source;
    this.prefix = translation.prefix;
    this.flag = translation.flag;
    this.resumes = translation.resumes;
    this.continues = /[CZ]/.test(this.prefix);
    this.namesFile = /[OPQ]/.test(this.prefix);
    this.matcher = compileRegex(source, translation, platform);
    const { root, ignoreCombining } = this.matcher.tree;
    this.firstChars = ignoreCombining ? undefined : firstChars(root);
    this.literals = ignoreCombining ? [] : requiredLiterals(root).slice(0, MAX_LITERALS);
    for (const [index, conversion] of translation.conversions.entries()) {
      this.groups[conversion] = index + 1;
      const peek = PEEKS[conversion];
      if (peek) this.peeks.set(index + 1, peek);
    }
    const { f, m, l, e, c, p, v, k } = this.groups;
    const surely = this.outerItems().flatMap((node) => (node.kind === "group" ? node.index : []));
    this.isSimple =
      this.prefix === "" &&
      !this.resumes &&
      f * m > 0 &&
      translation.conversions.every((each, at) => "flctm".includes(each) && surely.includes(at + 1));
    this.given = { lnum: l > 0, end_lnum: e > 0, col: c + p + v > 0, end_col: k > 0 };
  }

  /** `combining` tells whether the line holds combining marks. */
  match(line: string, combining: boolean): Captures | null {
    const exactly = combining || line.length > this.matcher.nativeLength;
    // These tests only spare a regex that would fail, so a pattern that took the last line does without them.
    if (exactly || !this.tookLast) {
      if (this.firstChars && !contains(this.firstChars, line.codePointAt(0) ?? 0)) return null;
      for (const literal of this.literals) if (!line.includes(literal)) return null;
    }
    if (exactly) return this.matchExactly(line);
    this.native ??= new RegExp(toSource(this.matcher.tree.root, this.neededPeeks()), "u");
    const captures = this.native.exec(line);
    this.tookLast = captures !== null;
    return captures;
  }

  /** The parts that every match goes through. */
  private outerItems(): readonly RegexNode[] {
    const { root } = this.matcher.tree;
    return root.kind === "sequence" ? root.items : [];
  }

  /** A look-ahead costs time, and nearly always sees just what its group takes. */
  private neededPeeks(): Map<number, string> {
    const items = this.outerItems();
    const needed = new Map(this.peeks);
    for (const [at, node] of items.entries()) {
      if (node.kind !== "group") continue;
      const digits = this.peeks.get(node.index) === LONG ? loopSet(node.body) : undefined;
      const isSettled =
        digits !== undefined && contains(digits, 48) && !contains(digits, 32) && excludes(items[at + 1], digits);
      if (isSettled || (node.index === this.groups.t && node.body.kind === "char")) needed.delete(node.index);
    }
    return needed;
  }

  private matchExactly(line: string): Captures | null {
    const slots = this.matcher.search(line);
    if (!slots) return null;
    const captures: (string | undefined)[] = [];
    for (let group = 0; group * 2 < slots.length; group++) {
      const start = slots[group * 2] ?? -1;
      captures.push(
        start < 0 ? undefined : line.slice(start, this.peeks.has(group) ? undefined : slots[group * 2 + 1]),
      );
    }
    return captures;
  }
}

function compileRegex(source: string, { regex, origins }: Translation, platform: string): Matcher {
  try {
    return new Matcher(regex, { ignoreCase: true, platform }, source);
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    throw new PatternError(error.reason, source, origins[error.offset] ?? source.length);
  }
}
