import { PatternError } from "../pattern-error.ts";
import type { Dialect } from "./collection.ts";
import { safeLength } from "./cost.ts";
import { Machine } from "./machine.ts";
import { isExactInJavaScript } from "./native.ts";
import { parseRegex } from "./parser.ts";
import { programSize } from "./program.ts";
import type { RegexTree } from "./tree.ts";

const MAX_PROGRAM_SIZE = 100_000;

/** A Vim regex, with the choice between JavaScript's fast engine and our exact, linear one. */
export class Matcher {
  readonly tree: RegexTree;
  /** JavaScript's engine is exact and quick on text up to this long that has no combining marks. */
  readonly nativeLength: number;
  private readonly source: string;
  private machine: Machine | undefined;

  /** `source` is what the user wrote, for naming a pattern that runs away. */
  constructor(pattern: string, dialect: Dialect, source = pattern) {
    this.source = source;
    this.tree = parseRegex(pattern, dialect);
    if (programSize(this.tree.root) > MAX_PROGRAM_SIZE) {
      throw new PatternError(
        "the pattern is too large, with its counts written out",
        pattern,
        Math.max(0, pattern.indexOf("{")),
      );
    }
    this.nativeLength = isExactInJavaScript(this.tree) ? safeLength(this.tree.root) : -1;
  }

  /** Searches with our own engine: see `Machine.search`. */
  search(text: string): number[] | undefined {
    this.machine ??= new Machine(this.tree, ({ length }) => {
      const reason = `this pattern takes too long on a text of ${length} characters; simplify its back-references or look-arounds`;
      throw new PatternError(reason, this.source, 0);
    });
    return this.machine.search(text);
  }
}
