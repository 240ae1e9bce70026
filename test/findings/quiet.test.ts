import { expect, test } from "vitest";
import { quietFilter } from "../../src/findings/quiet.ts";
import { finding } from "./finding.ts";

const place = { root: "/home/me/app", cwd: "/home/me/app/src", home: "/home/me" };
const findings = {
  error: finding({ severity: "error", message: "Bad [C0301]", rule: "E1", file: "src/a.c" }),
  warning: finding({ severity: "warning", style: true, rule: "style/quotes", file: "lib/B.H" }),
  info: finding({ severity: "info", rule: null, file: "/usr/include/x.h" }),
  project: finding({ severity: "error", rule: "E2", file: null }),
};

test.each([
  [{ level: "warnings" }, "warning"],
  [{ level: ["Errors", "info"] }, "error info project"],
  [{ "!level": "errors" }, "warning info"],
  [{ "!level": ["errors", "warnings"] }, "error warning info project"],
  [{ type: "style" }, "warning"],
  [{ type: "syntax" }, "error info project"],
  [{ regex: "\\m\\[c03\\d\\d\\]" }, "error"],
  [{ regex: "\\Cbad" }, ""],
  [{ "!regex": "^unused" }, "error"],
  [{ file: "^src/" }, "error"],
  [{ file: "\\.h$" }, "info"],
  [{ file: "\\c\\.h$" }, "warning info"],
  [{ "!file": "." }, "project"],
  [{ "file:p": ["^/home/me/app/lib/", "^/usr/"] }, "warning info"],
  [{ "file:.": "^a\\.c$" }, "error"],
  [{ "file:~:h": "^\\~/app/lib$" }, "warning"],
  [{ "file:t:r": "^x$" }, "info"],
  [{ rule: "E*" }, "error project"],
  [{ rule: "*quotes" }, "warning"],
  [{ "!rule": "*" }, "info"],
  [{ level: "info", type: "style", regex: "" }, "warning info"],
])("%j hides: %s", (filters, hidden) => {
  const hides = quietFilter(filters, place);
  const names = Object.entries(findings).filter(([, each]) => hides?.(each));
  expect(names.map(([name]) => name).join(" ")).toBe(hidden);
});

test("empty values make no filter at all", () => {
  expect(quietFilter({ level: [], "!regex": "", file: [""], type: "" }, place)).toBeUndefined();
});
