import { eastAsianWidth } from "get-east-asian-width";
import type { Assertion } from "./tree.ts";
import { wordClass } from "./words.ts";

export function holds(assertion: Assertion, text: string, at: number): boolean {
  if (assertion.kind === "column") {
    const before = text.slice(0, at);
    const column = 1 + (assertion.unit === "byte" ? Buffer.byteLength(before) : displayWidth(before));
    if (assertion.relation === "=") return column === assertion.column;
    return assertion.relation === "<" ? column < assertion.column : column > assertion.column;
  }
  if (assertion.at === "start") return at === 0;
  if (assertion.at === "end") return at === text.length;
  const before = at === 0 ? 0 : wordClass(text.codePointAt(previousChar(text, at)) ?? 0);
  const after = wordClass(text.codePointAt(at) ?? 0);
  return before !== after && (assertion.at === "word-start" ? after : before) !== 0;
}

/** Cells taken by the text, with a tab stop at every eighth. */
export function displayWidth(text: string): number {
  let width = 0;
  for (const char of text) width += char === "\t" ? 8 - (width % 8) : cellsOf(char);
  return width;
}

// To Vim, a character includes the combining marks that follow it.
export function nextChar(text: string, at: number): number {
  return skipCombining(text, nextCodePoint(text, at));
}

export function previousChar(text: string, at: number): number {
  let start = at;
  do start -= (text.codePointAt(start - 2) ?? 0) > 0xffff ? 2 : 1;
  while (start > 0 && isCombining(text, start));
  return start;
}

export function nextCodePoint(text: string, at: number): number {
  return at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
}

export function skipCombining(text: string, at: number): number {
  let end = at;
  while (isCombining(text, end)) end = nextCodePoint(text, end);
  return end;
}

export function isCombining(text: string, at: number): boolean {
  return at < text.length && text.charCodeAt(at) >= 0x300 && /^[\p{Mn}\p{Me}]/u.test(text.slice(at, at + 2));
}

function cellsOf(char: string): number {
  const code = char.codePointAt(0) ?? 0;
  // Vim shows control characters as ^A and <80>.
  if (code < 0x20 || code === 0x7f) return 2;
  if (code < 0xa0) return code < 0x80 ? 1 : 4;
  return isCombining(char, 0) ? 0 : eastAsianWidth(code);
}
