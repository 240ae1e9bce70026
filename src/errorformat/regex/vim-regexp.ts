import { Matcher } from "./matcher.ts";
import { toSource } from "./native.ts";
import { type RegexNode, someNode } from "./tree.ts";

/**
 * Compiles a Vim regex for searching strings, as `=~` and `matchlist()` do. Throws a `PatternError` for a bad one.
 * `test`, `exec`, `match`, `search` and `replace` give Vim's answer; `source` is only the nearest JavaScript pattern.
 */
export function compileVimRegex(pattern: string, options: { ignoreCase?: boolean } = {}): RegExp {
  return new VimRegExp(new Matcher(pattern, { ignoreCase: options.ignoreCase ?? false, platform: process.platform }));
}

class VimRegExp extends RegExp {
  readonly #matcher: Matcher;

  constructor(matcher: Matcher) {
    const { root, groups } = matcher.tree;
    const isDangling = (node: RegexNode): boolean => node.kind === "backreference" && node.index > groups;
    // JavaScript refuses a reference to a group that does not exist; in Vim it matches nothing.
    super(toSource(root) + (someNode(root, isDangling) ? "()".repeat(9) : ""), "u");
    this.#matcher = matcher;
  }

  static override get [Symbol.species](): RegExpConstructor {
    return RegExp;
  }

  override exec(text: string): RegExpExecArray | null {
    // Combining marks lie in this range, and so do surrogate pairs, in whose middle V8 may start a match.
    if (text.length <= this.#matcher.nativeLength && !/[\u0300-\uffff]/.test(text)) return super.exec(text);
    const slots = this.#matcher.search(text);
    if (!slots) return null;
    const captures = Array.from({ length: slots.length / 2 }, (_, group) => {
      const [start = -1, end = -1] = slots.slice(group * 2);
      return start < 0 || end < 0 ? undefined : text.slice(start, end);
    });
    return Object.assign(captures, { index: slots[0], input: text, groups: undefined }) as RegExpExecArray;
  }
}
