import { UserError } from "../errors.ts";
import { compareFindings, compareText } from "./order.ts";
import { fromRoot, type PlacedReport, prefixOf } from "./paths.ts";
import { checkShards, type NamedReport } from "./shards.ts";
import { countSeverities, joinMakers, joinUnchecked, sum } from "./tally.ts";
import type { FailOn, Finding, Report } from "./types.ts";

const STRICTEST_FIRST: FailOn[] = ["info", "warning", "error", "never"];

/** Joins all the shards of one run into the report that it would have given unsharded, or joins unsharded reports. */
export function mergeReports(inputs: NamedReport[]): PlacedReport {
  checkShards(inputs);
  const given = inputs.map((input) => input.report).sort((a, b) => (a.shard?.index ?? 0) - (b.shard?.index ?? 0));
  const places = new Set(given.map((report) => `${report.root}\0${prefixOf(report)}`));
  const reports = places.size > 1 ? given.map(seenFromRoot) : given;
  const first: PlacedReport | undefined = reports[0];
  if (!first) throw new UserError("There is no report to merge. Name the files that `--format json` wrote.");

  const findings = joinFindings(reports.flatMap((report) => report.findings));
  const total = (key: keyof Report["summary"]) => sum(reports, (report) => report.summary[key]);
  // What fails one of the reports must fail their sum.
  const failOn = STRICTEST_FIRST.find((level) => reports.some((report) => report.settings.failOn === level));
  return {
    version: 1,
    findings,
    makers: joinMakers(reports.flatMap((report) => report.makers)),
    summary: {
      ...countSeverities(findings),
      hidden: total("hidden"),
      checked: total("checked"),
      unchecked: total("unchecked"),
    },
    unchecked: joinUnchecked(reports.flatMap((report) => report.unchecked)),
    root: first.root,
    ...(first.prefix !== undefined && { prefix: first.prefix }),
    shard: null,
    settings: { ...first.settings, failOn: failOn ?? first.settings.failOn },
  };
}

function seenFromRoot(placed: PlacedReport): Report {
  const { prefix: _, ...report } = placed;
  const rebase = fromRoot(placed);
  return {
    ...report,
    root: ".",
    findings: report.findings.map(({ order, ...finding }) => ({
      ...finding,
      file: finding.file === null ? null : rebase(finding.file),
      ...(order && { order: [order[0], order[1] && rebase(order[1]), order[2]] }),
    })),
    unchecked: report.unchecked.map((group) => ({ ...group, files: group.files.map(rebase) })),
  };
}

function joinFindings(all: Finding[]): Finding[] {
  const ordered = all.every((finding) => finding.order);
  all.sort((a, b) => compareFindings(a, b) || compareOrders(a, b));
  // Two shards can both see a header that their files include.
  const findings = all.filter((finding, index) => index === 0 || compareFindings(all[index - 1] ?? finding, finding));
  if (ordered) findings.sort(compareOrders);
  const uses = new Map<string, number>();
  return findings.map(({ order: _, ...finding }) => {
    // Each report numbered its look-alike findings without knowing of the others'.
    const earlier = uses.get(finding.fingerprint) ?? 0;
    uses.set(finding.fingerprint, earlier + 1);
    return earlier === 0 ? finding : { ...finding, fingerprint: `${finding.fingerprint}+${earlier}` };
  });
}

function compareOrders({ order: a }: Finding, { order: b }: Finding): number {
  return a && b ? a[0] - b[0] || compareText(a[1], b[1]) || a[2] - b[2] : 0;
}
