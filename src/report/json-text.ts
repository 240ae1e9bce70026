import { UNSAFE, unicodeEscape } from "./text.ts";

const NEEDS_ESCAPE = new RegExp(String.raw`[${UNSAFE}]|#(?=#(?:[vV][sS][oO])?\[)`, "gu");

/** JSON on one line that is safe to print in a terminal or a CI log, and decodes to exactly `value`. */
export function jsonText(value: unknown): string {
  return JSON.stringify(value).replace(NEEDS_ESCAPE, unicodeEscape);
}

/** A JSON list with one item a line. `indent` is that of the line on which the list opens. */
export function* jsonList<Item>(items: Iterable<Item>, shape: (item: Item) => unknown, indent = ""): Iterable<string> {
  let before = "[";
  for (const item of items) {
    yield `${before}\n${indent}  ${jsonText(shape(item))}`;
    before = ",";
  }
  yield before === "[" ? "[]" : `\n${indent}]`;
}
