import { type CharSet, complement, LAST_CODE_POINT } from "./char-set.ts";
import { type RegexNode, type RegexTree, someNode } from "./tree.ts";

const ANCHORS = { start: "^", end: "$", "word-start": "\\b(?=\\w)", "word-end": "\\b(?<=\\w)" };

/** Text on which JavaScript's engine may differ from Vim's, as it may hold combining marks. */
export function hasCombining(text: string): boolean {
  return /[\u0300-\uffff]/.test(text) && /[\p{Mn}\p{Me}]/u.test(text);
}

/** Whether `toSource` means just what the tree does, on text without combining marks. */
export function isExactInJavaScript(tree: RegexTree): boolean {
  return !tree.ignoreCombining && !someNode(tree.root, differsInJavaScript);
}

/**
 * The nearest JavaScript pattern, for the `u` flag.
 * A group named in `peeks` captures what that source matches at the group's start, in place of its own text.
 */
export function toSource(node: RegexNode, peeks?: ReadonlyMap<number, string>): string {
  const source = (child: RegexNode): string => toSource(child, peeks);
  switch (node.kind) {
    case "char":
      return setSource(node.set);
    case "sequence":
      return node.items.map(source).join("");
    case "choice":
      return `(?:${node.options.map(source).join("|")})`;
    case "group": {
      const peek = peeks?.get(node.index);
      return peek === undefined ? `(${source(node.body)})` : `(?=(${peek}))${source(node.body)}`;
    }
    case "repeat": {
      const body = node.body.kind === "char" ? source(node.body) : `(?:${source(node.body)})`;
      return `${body}{${node.min},${node.max === Infinity ? "" : node.max}}${node.greedy ? "" : "?"}`;
    }
    case "ahead":
    case "behind":
      return `(?${node.kind === "behind" ? "<" : ""}${node.negated ? "!" : "="}${source(node.body)})`;
    case "atomic":
      return source(node.body);
    case "anchor":
      return ANCHORS[node.at];
    case "backreference":
      return `(?:\\${node.index})`;
    case "bound":
    case "column":
    case "combining":
      return "";
  }
}

function differsInJavaScript(node: RegexNode): boolean {
  switch (node.kind) {
    case "char":
    case "sequence":
    case "choice":
    case "group":
    case "ahead":
      return false;
    case "anchor":
      return node.at !== "start" && node.at !== "end";
    case "repeat":
      // JavaScript forgets captures on each round, and refuses a round that takes nothing.
      return canBeEmpty(node.body) || (node.max > 1 && someNode(node.body, ({ kind }) => kind === "group"));
    default:
      return true;
  }
}

function canBeEmpty(node: RegexNode): boolean {
  if (node.kind === "sequence") return node.items.every(canBeEmpty);
  if (node.kind === "choice") return node.options.some(canBeEmpty);
  if (node.kind === "repeat") return node.min === 0 || canBeEmpty(node.body);
  return node.kind === "group" ? canBeEmpty(node.body) : node.kind !== "char";
}

function setSource(set: CharSet): string {
  const [only] = set;
  if (set.length === 1 && only && only[0] === only[1]) return charSource(only[0]);
  const negated = set.at(-1)?.[1] === LAST_CODE_POINT;
  const ranges = (negated ? complement(set) : set).map(([first, last]) =>
    first === last ? charSource(first) : `${charSource(first)}-${charSource(last)}`,
  );
  return `[${negated ? "^" : ""}${ranges.join("")}]`;
}

function charSource(code: number): string {
  const char = String.fromCodePoint(code);
  return /[\w :;,'"<>=]/.test(char) ? char : `\\u{${code.toString(16)}}`;
}
