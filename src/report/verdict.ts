import { SEVERITY_RANK } from "./order.ts";
import type { FailOn, Report, Severity } from "./types.ts";

export function exitCode(report: Pick<Report, "findings" | "makers" | "settings">): 0 | 1 | 2 {
  if (report.makers.some((maker) => maker.status === "failed")) return 2;
  return report.findings.some((finding) => reaches(finding.severity, report.settings.failOn)) ? 1 : 0;
}

export function reaches(severity: Severity, threshold: FailOn): boolean {
  return threshold !== "never" && SEVERITY_RANK[severity] <= SEVERITY_RANK[threshold];
}
