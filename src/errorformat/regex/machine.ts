import { contains, foldCase } from "./char-set.ts";
import { holds, isCombining, nextChar, nextCodePoint, previousChar, skipCombining } from "./positions.ts";
import { compileProgram, type Program, type Step } from "./program.ts";
import { childrenOf, type RegexNode, type RegexTree, spineOf } from "./tree.ts";

const FAILED = -1;
const ANYWHERE = -1;
const NOT_INSIDE_A_CHAR = -2;

// In steps. The base lasts some tenths of a second; the rest, for each character, covers a linear search.
const BASE_EFFORT = 20_000_000;
const EFFORT_PER_GATE = 50;
const MAX_EFFORT_PER_CHAR = 10_000;
const SPARSE_VISIT_EFFORT = 10;
const MAX_BITS = 2 ** 28;

/**
 * Matches as Vim does. It backtracks, but never passes one gate twice at one place, so its time is linear in the text
 * unless the pattern has back-references or a look-around that can run far. Such a search is given up in the end.
 */
export class Machine {
  private readonly tree: RegexTree;
  private readonly program: Program;
  private readonly anchored: boolean;
  private readonly referenced: number[];
  private readonly giveUp: (text: string) => never;
  private effortLeft = 0;
  private text = "";
  private slots: number[] = [];

  constructor(tree: RegexTree, giveUp: (text: string) => never) {
    const [first] = spineOf(tree.root);
    this.tree = tree;
    this.giveUp = giveUp;
    this.program = compileProgram(tree.root);
    this.anchored = first?.kind === "anchor" && first.at === "start";
    this.referenced = referencedSlots(tree.root);
  }

  /** The start and end of the first match, then of each group; -1 for a group that took no part. */
  search(text: string): number[] | undefined {
    this.text = text;
    const slots = new Array<number>(this.tree.groups * 2 + 2).fill(-1);
    this.slots = slots;
    const { gates } = this.program;
    this.effortLeft = BASE_EFFORT + Math.min(EFFORT_PER_GATE * (gates + 4), MAX_EFFORT_PER_CHAR) * text.length;
    const isSparse = this.referenced.length > 0 || gates * text.length > MAX_BITS;
    const visit = isSparse ? this.sparseVisits() : bitVisits(gates, text.length);
    for (let start = 0; start <= (this.anchored ? 0 : text.length); start = nextChar(text, start)) {
      const end = this.run(this.program, start, NOT_INSIDE_A_CHAR, visit);
      if (end === FAILED) continue;
      const [markedStart = -1, markedEnd = -1] = slots;
      slots[0] = markedStart < 0 ? start : markedStart;
      slots[1] = Math.max(slots[0], markedEnd < 0 ? end : markedEnd);
      return slots;
    }
    return undefined;
  }

  // On failure the slots are as they were.
  private run(program: Program, start: number, goal: number, visit: Visit): number {
    const { slots, text } = this;
    // A step to resume with its place, or a slot to restore with its value.
    const pending: (Step | number)[] = [];
    const values: number[] = [];
    let step = program.start;
    let at = start;
    for (;;) {
      if (--this.effortLeft < 0) this.giveUp(text);
      if (step.op === "done") {
        if (goal === NOT_INSIDE_A_CHAR ? at === 0 || !isCombining(text, at) : goal === ANYWHERE || at === goal)
          return at;
        at = FAILED;
      } else {
        if (step.op === "fork") {
          pending.push(step.other);
          values.push(at);
        } else if (step.op === "gate") {
          if (!visit(step.id, at)) at = FAILED;
        } else if (step.op === "save") {
          pending.push(step.slot);
          values.push(slots[step.slot] ?? -1);
          slots[step.slot] = at;
        } else {
          if (step.op === "ahead" || step.op === "behind" || step.op === "atomic") {
            this.effortLeft -= slots.length;
            pending.push(...slots.keys());
            values.push(...slots);
          }
          at = this.advance(step, at);
        }
        step = step.next;
      }
      while (at === FAILED) {
        const item = pending.pop();
        const value = values.pop();
        if (item === undefined || value === undefined) return FAILED;
        if (typeof item === "number") slots[item] = value;
        else {
          step = item;
          at = value;
        }
      }
    }
  }

  private advance(step: Exclude<Step, { op: "done" | "fork" | "gate" | "save" }>, at: number): number {
    const { text } = this;
    switch (step.op) {
      case "char": {
        const { ignoreCombining } = this.tree;
        const code = text.codePointAt(at);
        if (ignoreCombining && step.literal && isCombining(String.fromCodePoint(step.set[0]?.[0] ?? 0), 0)) return at;
        if (code === undefined || !contains(step.set, code)) return FAILED;
        return step.literal && !ignoreCombining ? nextCodePoint(text, at) : nextChar(text, at);
      }
      case "assert":
        if (step.assertion.kind === "column") this.effortLeft -= at;
        return holds(step.assertion, text, at) ? at : FAILED;
      case "ahead":
        return (this.run(step.program, at, ANYWHERE, this.sparseVisits()) === FAILED) === step.negated ? at : FAILED;
      case "behind":
        // Looking back can be costly, so the next character goes first.
        if (step.next.op === "char" && this.advance(step.next, at) === FAILED) return FAILED;
        return this.endsAt(step, at) === step.negated ? FAILED : at;
      case "atomic":
        return this.run(step.program, at, ANYWHERE, this.sparseVisits());
      case "backreference":
        return this.repeatGroup(step.index, at);
      case "combining":
        return skipCombining(text, at);
    }
  }

  private endsAt({ program, maxBytes, maxChars }: Step & { op: "behind" }, at: number): boolean {
    const visit = this.sparseVisits();
    let start = at;
    for (let chars = 0, bytes = 0; chars < maxChars && bytes < maxBytes && start > 0; chars++) {
      const previous = previousChar(this.text, start);
      this.effortLeft -= 2;
      if (maxBytes !== Infinity) bytes += Buffer.byteLength(this.text.slice(previous, start));
      start = previous;
    }
    for (; start <= at; start = nextChar(this.text, start)) {
      if (this.run(program, start, at, visit) !== FAILED) return true;
    }
    return false;
  }

  private repeatGroup(index: number, at: number): number {
    const { text, slots } = this;
    const start = slots[index * 2] ?? -1;
    const end = slots[index * 2 + 1] ?? -1;
    if (start < 0 || end < start) return at;
    for (let offset = 0; offset < end - start; offset++) {
      this.effortLeft--;
      const wanted = text.codePointAt(start + offset) ?? 0;
      const found = text.codePointAt(at + offset);
      if (found === undefined) return FAILED;
      if (found !== wanted && !(this.tree.ignoreCase && foldCase(found) === foldCase(wanted))) return FAILED;
      if (wanted > 0xffff) offset++;
    }
    return at + end - start;
  }

  // For runs that touch little of the text, and where the outcome also depends on what groups hold.
  private sparseVisits(): Visit {
    const tried = new Set<number | string>();
    return (gate, at) => {
      this.effortLeft -= SPARSE_VISIT_EFFORT * (1 + this.referenced.length);
      const place = gate * (this.text.length + 1) + at;
      const key = this.referenced.length === 0 ? place : `${place} ${this.referenced.map((slot) => this.slots[slot])}`;
      return tried.size < tried.add(key).size;
    };
  }
}

/** Records that a gate is passed at a place; false if it was before. */
type Visit = (gate: number, at: number) => boolean;

function bitVisits(gates: number, length: number): Visit {
  const tried = new Uint8Array(((gates * (length + 1)) >>> 3) + 1);
  return (gate, at) => {
    const index = at * gates + gate;
    const byte = tried[index >>> 3] ?? 0;
    const bit = 1 << (index & 7);
    tried[index >>> 3] = byte | bit;
    return (byte & bit) === 0;
  };
}

function referencedSlots(node: RegexNode): number[] {
  return node.kind === "backreference"
    ? [node.index * 2, node.index * 2 + 1]
    : childrenOf(node).flatMap(referencedSlots);
}
