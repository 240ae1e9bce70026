import type { Located } from "../../src/findings/types.ts";

export function finding(fields: Partial<Located> = {}): Located {
  return {
    file: "src/a.py",
    line: 1,
    column: 1,
    endLine: null,
    endColumn: null,
    severity: "warning",
    style: false,
    message: "unused name",
    maker: "ruff",
    rule: "F401",
    url: null,
    ...fields,
  };
}
