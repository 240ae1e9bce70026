import type { CharSet } from "./char-set.ts";

/** A parsed Vim regex. Case folding is already in the sets. */
export type RegexNode =
  | { kind: "char"; set: CharSet; literal: boolean }
  | { kind: "sequence"; items: RegexNode[] }
  | { kind: "choice"; options: RegexNode[] }
  | { kind: "group"; index: number; body: RegexNode }
  | { kind: "repeat"; body: RegexNode; min: number; max: number; greedy: boolean }
  | { kind: "ahead"; body: RegexNode; negated: boolean }
  | { kind: "behind"; body: RegexNode; negated: boolean; maxBytes: number }
  | { kind: "atomic"; body: RegexNode }
  | { kind: "backreference"; index: number }
  | { kind: "bound"; side: "start" | "end" }
  | { kind: "combining" }
  | Assertion;

export type Assertion =
  | { kind: "anchor"; at: "start" | "end" | "word-start" | "word-end" }
  | { kind: "column"; unit: "byte" | "display"; relation: "<" | "=" | ">"; column: number };

export interface RegexTree {
  root: RegexNode;
  groups: number;
  ignoreCase: boolean;
  /** Set by `\Z`. */
  ignoreCombining: boolean;
}

export function childrenOf(node: RegexNode): RegexNode[] {
  if (node.kind === "sequence") return node.items;
  if (node.kind === "choice") return node.options;
  return "body" in node ? [node.body] : [];
}

export function someNode(node: RegexNode, test: (node: RegexNode) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => someNode(child, test));
}

/** The parts that every match passes through, in order, with the groups round them left out. */
export function spineOf(node: RegexNode): RegexNode[] {
  if (node.kind === "sequence") return node.items.flatMap(spineOf);
  return node.kind === "group" ? spineOf(node.body) : [node];
}
