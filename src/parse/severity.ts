import type { Maker } from "../config/maker.ts";
import type { Severity } from "../report/types.ts";

const WORDS: Record<Severity, string[]> = {
  error: ["error", "fatal", "fatal error", "critical", "high", "e", "f"],
  warning: ["warning", "warn", "medium", "w"],
  info: [
    ...["info", "information", "note", "notice", "hint", "style", "convention", "refactor", "suggestion", "low"],
    ...["i", "n", "c", "r"],
  ],
};

const tables = new WeakMap<Maker, Map<string, Severity>>();

export function severityOf(word: string | undefined, maker: Maker): Severity {
  const table = tables.get(maker) ?? makeTable(maker);
  const known = word === undefined ? undefined : (table.get(word) ?? table.get(word.trim().toLowerCase()));
  return known ?? maker.default_severity ?? "error";
}

function makeTable(maker: Maker): Map<string, Severity> {
  const own = Object.entries(maker.severity_map ?? {});
  const table = new Map<string, Severity>();
  for (const severity of ["error", "warning", "info"] as const) {
    for (const word of WORDS[severity]) table.set(word, severity);
  }
  for (const [word, severity] of own) table.set(word.toLowerCase(), severity);
  // A tool may give "e" and "E" different meanings.
  for (const [word, severity] of own) table.set(word, severity);
  tables.set(maker, table);
  return table;
}
