import type { CharSet } from "./char-set.ts";
import { type Assertion, childrenOf, type RegexNode } from "./tree.ts";

/** A regex as a graph of steps. Group n starts in slot 2n and ends in slot 2n + 1; `\zs` and `\ze` set those of group 0. */
export interface Program {
  start: Step;
  gates: number;
}

export type Step =
  | { op: "char"; set: CharSet; literal: boolean; next: Step }
  | { op: "fork"; next: Step; other: Step }
  /** Lets a search pass only once at each place. That ends empty loops as Vim does, and keeps the time linear. */
  | { op: "gate"; id: number; next: Step }
  | { op: "save"; slot: number; next: Step }
  | { op: "assert"; assertion: Assertion; next: Step }
  | { op: "ahead"; program: Program; negated: boolean; next: Step }
  | { op: "behind"; program: Program; negated: boolean; maxBytes: number; maxChars: number; next: Step }
  | { op: "atomic"; program: Program; next: Step }
  | { op: "backreference"; index: number; next: Step }
  | { op: "combining"; next: Step }
  | { op: "done" };

export function compileProgram(root: RegexNode): Program {
  let gates = 0;
  const gate = (next: Step): Step => (next.op === "gate" ? next : { op: "gate", id: gates++, next });
  const fork = (next: Step, other: Step): Step & { op: "fork" } => ({ op: "fork", next, other });

  const repeat = ({ body, min, max, greedy }: RegexNode & { kind: "repeat" }, next: Step): Step => {
    let step = next;
    if (max === Infinity) {
      const loop = fork(next, next);
      loop[greedy ? "next" : "other"] = gate(link(body, loop));
      step = loop;
    } else {
      for (let count = min; count < max; count++) {
        const round = gate(link(body, step));
        step = greedy ? fork(round, next) : fork(next, round);
      }
    }
    for (let count = 0; count < min; count++) step = link(body, step);
    return step;
  };

  const link = (node: RegexNode, next: Step): Step => {
    switch (node.kind) {
      case "char":
        return { op: "char", set: node.set, literal: node.literal, next };
      case "sequence":
        return node.items.reduceRight((rest, item) => link(item, rest), next);
      case "choice":
        return gate(node.options.map((option) => link(option, next)).reduceRight((rest, option) => fork(option, rest)));
      case "group":
        return gate({
          op: "save",
          slot: node.index * 2,
          next: link(node.body, { op: "save", slot: node.index * 2 + 1, next }),
        });
      case "bound":
        return { op: "save", slot: node.side === "start" ? 0 : 1, next };
      case "repeat":
        return repeat(node, next);
      case "anchor":
      case "column":
        return { op: "assert", assertion: node, next };
      case "ahead":
        return { op: "ahead", program: compileProgram(node.body), negated: node.negated, next };
      case "behind": {
        const { body, negated, maxBytes } = node;
        return { op: "behind", program: compileProgram(body), negated, maxBytes, maxChars: maxChars(body), next };
      }
      case "atomic":
        return { op: "atomic", program: compileProgram(node.body), next };
      case "backreference":
        return { op: "backreference", index: node.index, next };
      case "combining":
        return { op: "combining", next };
    }
  };

  const start = link(root, { op: "done" });
  return { start, gates };
}

/** About how many steps `compileProgram` would make, with counted repeats written out. */
export function programSize(node: RegexNode): number {
  const size = childrenOf(node).reduce((sum, child) => sum + programSize(child), 1);
  return node.kind === "repeat" ? size * Math.max(1, node.max === Infinity ? node.min + 1 : node.max) : size;
}

function maxChars(node: RegexNode): number {
  if (node.kind === "char") return 1;
  if (node.kind === "backreference") return Infinity;
  const sum = childrenOf(node).reduce((total, child) => total + maxChars(child), 0);
  return node.kind === "repeat" && sum > 0 && node.max > 0 ? sum * node.max : sum;
}
