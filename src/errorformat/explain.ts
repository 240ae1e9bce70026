import type { QuickfixEntry } from "./entry.ts";
import type { Pattern } from "./pattern.ts";

/** Says what a matched line did. `ignored` tells whether it came inside a message that is being dropped. */
export function describeEffect(pattern: Pattern, entry: QuickfixEntry, ignored: boolean): string {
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

function describeFields(entry: QuickfixEntry): string {
  const fields: [string, string | number][] = [
    ["file", entry.filename],
    ["module", entry.module],
    ["line", entry.lnum || ""],
    [entry.vcol ? "display column" : "column", entry.col || ""],
    ["end line", entry.end_lnum || ""],
    ["end column", entry.end_col || ""],
    ["type", entry.type],
    ["number", entry.nr === -1 ? "" : entry.nr],
    ["search", entry.pattern],
    ["message", entry.text],
  ];
  const given = fields.filter(([, value]) => value !== "").map(([name, value]) => `${name} ${JSON.stringify(value)}`);
  return given.length === 0 ? "" : `: ${given.join(", ")}`;
}
