import { PatternError } from "../pattern-error.ts";

/** One character of a pattern, with the backslash before it. `special` is false where it stands for itself. */
export interface Token {
  char: string;
  special: boolean;
  start: number;
  end: number;
}

/** Vim's four levels, named by their switches: very nomagic, nomagic, magic, very magic. */
export type Magic = "V" | "M" | "m" | "v";

export const CONTROL_ESCAPES: Record<string, string> = { e: "\x1b", t: "\t", r: "\r", b: "\b" };

const SPECIAL_WHEN_MAGIC = ".[~*";
const SPECIAL_WHEN_VERY_MAGIC = "(){%+=?@&|<>";
const SPECIAL_AFTER_BACKSLASH = "123456789_ACDFHIKLMOPSUVWXZacdfhiklmnopsuvwxz";

/** Tells special characters from plain ones, which depends on the magic level and, for `^`, `$` and `*`, on the place. */
export class Scanner {
  readonly pattern: string;
  offset = 0;
  magic: Magic = "m";
  /** What came last. `^` is an anchor only at a start, and `*` is plain there. */
  place: "start" | "group-start" | "start-anchor" | "inside" = "start";

  constructor(pattern: string) {
    this.pattern = pattern;
  }

  /** At the end, `char` is empty. */
  peek(): Token {
    const start = this.offset;
    const first = this.charAt(start);
    const escaped = first === "\\" && start + 1 < this.pattern.length;
    const char = escaped ? this.charAt(start + 1) : first;
    const end = start + char.length + Number(escaped);
    const special = char !== "" && this.isSpecial(char, escaped, end);
    return { char: (escaped && CONTROL_ESCAPES[char]) || char, special, start, end };
  }

  next(): Token {
    const token = this.peek();
    this.offset = token.end;
    if (token.special && "(|&".includes(token.char)) this.place = "start";
    else if (token.special && token.char === "^") this.place = "start-anchor";
    else this.place = token.special && token.char === "n" ? "group-start" : "inside";
    return token;
  }

  /** Whether the next token is one of these special characters. */
  sees(chars: string): boolean {
    const token = this.peek();
    return token.special && chars.includes(token.char);
  }

  /** Consumes raw text. `syntax` must be sticky. */
  read(syntax: RegExp): RegExpExecArray | null {
    syntax.lastIndex = this.offset;
    const match = syntax.exec(this.pattern);
    if (match) this.offset = syntax.lastIndex;
    return match;
  }

  fail(reason: string, offset: number): never {
    throw new PatternError(reason, this.pattern, offset);
  }

  private charAt(offset: number): string {
    const code = this.pattern.codePointAt(offset);
    return code === undefined ? "" : String.fromCodePoint(code);
  }

  private isSpecial(char: string, escaped: boolean, end: number): boolean {
    const { magic, place } = this;
    if (char === "^" || char === "$") {
      if (magic === "V" || escaped) return magic === "V" && escaped;
      return magic === "v" || (char === "$" ? this.endsBranch(end) : place === "start" || place === "group-start");
    }
    if (SPECIAL_WHEN_MAGIC.includes(char)) {
      const special = (magic === "m" || magic === "v") !== escaped;
      return special && !(char === "*" && !escaped && (place === "start" || place === "start-anchor"));
    }
    if (SPECIAL_WHEN_VERY_MAGIC.includes(char)) return (magic === "v") !== escaped;
    return escaped && SPECIAL_AFTER_BACKSLASH.includes(char);
  }

  private endsBranch(offset: number): boolean {
    return /^(?:(?:\\[cCmMvVZ])*(?:$|\\[|&)n])|(?:\\[cCmMvVZ])*\\v(?:\\[cCZ])*[|&)])/.test(this.pattern.slice(offset));
  }
}
