import { closest } from "fastest-levenshtein";

export function nearest(word: string, known: readonly string[]): string {
  return closest(word.slice(0, 100), known);
}
