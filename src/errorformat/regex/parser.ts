import { AtomReader } from "./atoms.ts";
import type { Dialect } from "./collection.ts";
import { type Magic, Scanner, type Token } from "./scanner.ts";
import type { RegexNode, RegexTree } from "./tree.ts";

const MULTIS = "*+=?{@";
const MAX_GROUPS = 9;
const MAX_DEPTH = 200;

/** Parses a Vim regex as it is used on a string, with 'magic' set. `\c` and `\C` override `dialect.ignoreCase`. */
export function parseRegex(pattern: string, dialect: Dialect): RegexTree {
  const parser = new Parser(pattern, dialect);
  const tree = parser.parse();
  const ignoreCase = parser.switches.has("c") || (dialect.ignoreCase && !parser.switches.has("C"));
  // The switches count wherever they stand, so they are only known after a first reading.
  return ignoreCase === dialect.ignoreCase ? tree : new Parser(pattern, { ...dialect, ignoreCase }).parse();
}

class Parser {
  readonly switches = new Set<string>();
  private readonly scanner: Scanner;
  private readonly atoms: AtomReader;
  private readonly dialect: Dialect;
  private groups = 0;
  private depth = 0;

  constructor(pattern: string, dialect: Dialect) {
    this.dialect = dialect;
    this.scanner = new Scanner(pattern);
    this.atoms = new AtomReader(this.scanner, dialect, (open, captures) => this.group(open, captures));
  }

  parse(): RegexTree {
    // The choice of one of Vim's engines.
    this.scanner.read(/\\%#=[012]/y);
    const root = this.choice();
    if (this.scanner.sees(")")) this.scanner.fail("this closes a group that was never opened", this.scanner.offset);
    return { root, groups: this.groups, ignoreCase: this.dialect.ignoreCase, ignoreCombining: this.switches.has("Z") };
  }

  private group(open: Token, captures: boolean): RegexNode {
    const index = captures ? ++this.groups : 0;
    if (index > MAX_GROUPS) this.scanner.fail(`Vim allows at most ${MAX_GROUPS} capturing groups`, open.start);
    if (++this.depth > MAX_DEPTH) this.scanner.fail(`groups are nested more than ${MAX_DEPTH} deep`, open.start);
    const body = this.choice();
    if (!this.scanner.sees(")")) this.scanner.fail("this group is never closed", open.start);
    this.scanner.next();
    this.depth--;
    this.atoms.closedGroups.add(index);
    return captures ? { kind: "group", index, body } : body;
  }

  private choice(): RegexNode {
    const first = this.branch();
    const options = [first];
    while (this.scanner.sees("|")) {
      this.scanner.next();
      options.push(this.branch());
    }
    return options.length === 1 ? first : { kind: "choice", options };
  }

  // In `a\&b`, all must match at one place, and the last gives the text.
  private branch(): RegexNode {
    const conditions: RegexNode[] = [];
    let body = this.sequence();
    while (this.scanner.sees("&")) {
      this.scanner.next();
      conditions.push({ kind: "ahead", body, negated: false });
      body = this.sequence();
    }
    return conditions.length === 0 ? body : { kind: "sequence", items: [...conditions, body] };
  }

  private sequence(): RegexNode {
    const { scanner } = this;
    const items: RegexNode[] = [];
    for (let token = scanner.peek(); token.char !== "" && !scanner.sees("|&)"); token = scanner.peek()) {
      if (token.special && "cCZvmMV".includes(token.char)) {
        // Moving on without next() keeps the place, so that `\c^` still anchors.
        scanner.offset = token.end;
        if (scanner.place === "start-anchor") scanner.place = "inside";
        if ("cCZ".includes(token.char)) this.switches.add(token.char);
        else scanner.magic = token.char as Magic;
      } else {
        items.push(this.piece());
      }
    }
    return items.length === 1 && items[0] ? items[0] : { kind: "sequence", items };
  }

  private piece(): RegexNode {
    const { scanner } = this;
    const atom = this.atoms.read();
    if (!scanner.sees(MULTIS)) return atom;
    const token = scanner.next();
    if (atom.kind === "bound" && "*+{".includes(token.char)) scanner.fail("\\zs and \\ze can't repeat", token.start);
    const piece = this.multi(atom, token);
    if (scanner.sees(MULTIS))
      scanner.fail("a repeat can't follow another; put a group round the first", scanner.offset);
    return piece;
  }

  private multi(body: RegexNode, token: Token): RegexNode {
    if (token.char === "@") return this.lookaround(body, token);
    if (token.char === "{") return this.counted(body, token);
    const max = "*+".includes(token.char) ? Infinity : 1;
    return { kind: "repeat", body, min: token.char === "+" ? 1 : 0, max, greedy: true };
  }

  private counted(body: RegexNode, token: Token): RegexNode {
    const [, lazy, low, comma, high] =
      this.scanner.read(/(-?)(\d*)(?:(,)(\d*))?\\?\}/y) ??
      this.scanner.fail("expected a count such as \\{2}, \\{1,3} or \\{-}", token.start);
    const from = Number(low);
    const to = high ? Number(high) : low && !comma ? from : Infinity;
    return { kind: "repeat", body, min: Math.min(from, to), max: Math.max(from, to), greedy: !lazy };
  }

  private lookaround(body: RegexNode, token: Token): RegexNode {
    const [, limit, written = ""] =
      this.scanner.read(/(\d*)((?:\\?<)?\\?[=!]|\\?>)/y) ??
      this.scanner.fail("expected \\@=, \\@!, \\@<=, \\@<! or \\@>", token.start);
    const operator = written.replaceAll("\\", "");
    if (operator === ">") return { kind: "atomic", body };
    const negated = operator.endsWith("!");
    if (operator.startsWith("<")) return { kind: "behind", body, negated, maxBytes: Number(limit) || Infinity };
    return { kind: "ahead", body, negated };
  }
}
