import { ANY_CHAR, type CharSet, charSet, codeOf, withBothCases } from "./char-set.ts";
import { letterClass } from "./classes.ts";
import { type Dialect, readCharCode, readCollection } from "./collection.ts";
import type { Scanner, Token } from "./scanner.ts";
import type { RegexNode } from "./tree.ts";

type GroupReader = (open: Token, captures: boolean) => RegexNode;

const ANCHORS: Record<string, RegexNode> = {
  "^": { kind: "anchor", at: "start" },
  $: { kind: "anchor", at: "end" },
  "<": { kind: "anchor", at: "word-start" },
  ">": { kind: "anchor", at: "word-end" },
};

// After `\%` or `\_`, Vim takes the next character with or without a backslash.
const SPARE_BACKSLASH = /\\(?=[([.^$a-z])/iy;

/** Reads the smallest units of a pattern: the things that a repeat can follow. */
export class AtomReader {
  readonly closedGroups = new Set<number>();
  private readonly scanner: Scanner;
  private readonly dialect: Dialect;
  private readonly readGroup: GroupReader;

  constructor(scanner: Scanner, dialect: Dialect, readGroup: GroupReader) {
    this.scanner = scanner;
    this.dialect = dialect;
    this.readGroup = readGroup;
  }

  read(): RegexNode {
    const token = this.scanner.next();
    if (!token.special) return this.cluster(token.char);
    switch (token.char) {
      case "(":
        return this.readGroup(token, true);
      case "%":
        return this.afterPercent(token);
      case "_":
        return this.afterUnderscore(token);
      case "z":
        return this.bound(token);
      case "n":
        return this.literal(10);
      case "~":
        return this.scanner.fail("~ stands for the last :substitute text, which only the editor has", token.start);
    }
    if (/[1-9]/.test(token.char)) return this.backreference(token);
    const set = this.set(token.char);
    if (set) return { kind: "char", set, literal: false };
    if (token.char === "[") return this.literal(codeOf("["));
    return ANCHORS[token.char] ?? this.scanner.fail("nothing comes before this that it could apply to", token.start);
  }

  private set(char: string): CharSet | undefined {
    if (char === ".") return ANY_CHAR;
    return char === "[" ? readCollection(this.scanner, this.dialect) : letterClass(char, this.dialect.platform);
  }

  private literal(code: number): RegexNode {
    const set: CharSet = [[code, code]];
    return { kind: "char", set: this.dialect.ignoreCase ? withBothCases(set) : set, literal: true };
  }

  // A character and the accents on it repeat as one, and Vim never ignores their case.
  private cluster(char: string): RegexNode {
    const following = this.scanner.pattern.charCodeAt(this.scanner.offset);
    const marks = following >= 0x300 ? this.scanner.read(/[\p{Mn}\p{Me}]+/uy)?.[0] : undefined;
    if (marks === undefined) return this.literal(codeOf(char));
    const exactly = (part: string): RegexNode => ({ kind: "char", set: [[codeOf(part), codeOf(part)]], literal: true });
    return { kind: "sequence", items: [...(char + marks)].map(exactly) };
  }

  private backreference(token: Token): RegexNode {
    const index = Number(token.char);
    // A look-behind is tried after what follows it, so it may name a later group.
    if (!this.closedGroups.has(index) && !/@<[=!]/.test(this.scanner.pattern.slice(token.end))) {
      this.scanner.fail(`group ${index} does not end before this reference to it`, token.start);
    }
    return { kind: "backreference", index };
  }

  private bound(token: Token): RegexNode {
    const [side] = this.scanner.read(/[se]/y) ?? this.scanner.fail("expected \\zs or \\ze", token.start);
    return { kind: "bound", side: side === "s" ? "start" : "end" };
  }

  private afterUnderscore(token: Token): RegexNode {
    this.scanner.read(SPARE_BACKSLASH);
    const [char = ""] = this.scanner.read(/./suy) ?? [];
    const anchor = char === "^" || char === "$" ? ANCHORS[char] : undefined;
    if (anchor) return anchor;
    const set = this.set(char);
    if (set) return { kind: "char", set: charSet([...set, [10, 10]]), literal: false };
    if (char === "[") return this.literal(codeOf("["));
    return this.scanner.fail("expected a character class, ^ or $ after \\_", token.start);
  }

  private afterPercent(token: Token): RegexNode {
    const { scanner } = this;
    scanner.read(SPARE_BACKSLASH);
    const code = readCharCode(scanner);
    if (code !== undefined) return this.literal(code);

    const [, relation, column, unit] = scanner.read(/([<>]?)(\d+)([cv])/y) ?? [];
    if (unit) {
      return {
        kind: "column",
        unit: unit === "c" ? "byte" : "display",
        relation: relation === "<" || relation === ">" ? relation : "=",
        column: Number(column),
      };
    }
    if (scanner.read(/[V#]|[<>]?(?:'|\d+l|\.[lcv])/y)) {
      scanner.fail("this refers to a line, a mark, the cursor or the selection, which only a buffer has", token.start);
    }

    const [char = ""] = scanner.read(/[([^$C]/y) ?? scanner.fail("unknown item after \\%", token.start);
    if (char === "[") return this.optionalSequence(token);
    if (char !== "(") return ANCHORS[char] ?? { kind: "combining" };
    scanner.place = scanner.magic === "v" ? "start" : "group-start";
    return this.readGroup(token, false);
  }

  // `\%[abc]` takes as many of its atoms as it can, in order.
  private optionalSequence(open: Token): RegexNode {
    const atoms: RegexNode[] = [];
    while (this.scanner.peek().char !== "]") {
      if (this.scanner.peek().char === "") this.scanner.fail("this \\%[ is never closed", open.start);
      atoms.push(this.read());
    }
    this.scanner.next();
    if (atoms.length === 0) this.scanner.fail("\\%[] is empty", open.start);
    return atoms.reduceRight<RegexNode>(
      (rest, atom) => ({
        kind: "repeat",
        body: { kind: "sequence", items: [atom, rest] },
        min: 0,
        max: 1,
        greedy: true,
      }),
      { kind: "sequence", items: [] },
    );
  }
}
