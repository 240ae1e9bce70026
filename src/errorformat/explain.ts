import type { ReaderEntry } from "./entry.ts";
import type { Pattern } from "./pattern.ts";

/** Says what a matched line did. `ignored` tells whether it came inside a message that is being dropped. */
export function describeEffect(pattern: Pattern, entry: ReaderEntry, ignored: boolean): string {
  switch (pattern.prefix) {
    case "D":
      return `enters directory ${entry.filename}`;
    case "X":
      return "leaves the directory";
    case "P":
      return `enters file ${entry.filename}`.trimEnd();
    case "Q":
      return "leaves the file";
    case "O":
      return "skipped";
    case "C":
      return ignored ? "continues an ignored message" : `continues the entry${describeFields(entry)}`;
    case "Z":
      return ignored ? "ends an ignored message" : `ends the entry${describeFields(entry)}`;
    case "":
    case "G":
      return pattern.flag === "-" ? "ignored" : `new entry${describeFields(entry)}`;
    default:
      return pattern.flag === "-" ? "starts an ignored message" : `starts an entry${describeFields(entry)}`;
  }
}

function describeFields(entry: ReaderEntry): string {
  const { given } = entry;
  const fields: [string, string | number][] = [
    ["file", entry.filename],
    ["module", entry.module],
    ["line", given.lnum ? entry.lnum : ""],
    [entry.vcol ? "display column" : "column", given.col ? entry.col : ""],
    ["end line", given.end_lnum ? entry.end_lnum : ""],
    ["end column", given.end_col ? entry.end_col : ""],
    ["type", entry.type],
    ["number", entry.nr === -1 ? "" : entry.nr],
    ["search", entry.pattern],
    ["message", entry.text],
  ];
  const filled = fields.filter(([, value]) => value !== "").map(([name, value]) => `${name} ${JSON.stringify(value)}`);
  return filled.length === 0 ? "" : `: ${filled.join(", ")}`;
}
