import { isAbsolute, resolve } from "node:path";
import { CONFIG_NAMES } from "../config/project-config.ts";
import type { Tree } from "../files/tree.ts";
import { fingerprintOf } from "../findings/fingerprint.ts";
import type { Route } from "../plan/types.ts";
import { compareFindings, compareOrders } from "../report/order.ts";
import type { PlacedReport } from "../report/paths.ts";
import { countSeverities, joinMakers, joinUnchecked, sum } from "../report/tally.ts";
import type { FailOn, Finding, RenderOptions } from "../report/types.ts";
import { flatten, remember } from "../system/collections.ts";
import { digest } from "../system/hash.ts";
import { relativePath, toProjectPath } from "../system/paths.ts";
import { coverageOf } from "./coverage.ts";
import { type Counts, count } from "./known.ts";
import { identityFor, itemsOf, type Lot, orderOf } from "./lots.ts";
import type { Project } from "./project.ts";
import type { Checked } from "./rounds.ts";

/** A report, with what the formats can use beyond it. */
export interface Outcome extends Pick<RenderOptions, "sourceLine" | "anchorFile"> {
  report: PlacedReport;
  runs: Checked[];
}

const ANCHORS = [...CONFIG_NAMES, "README.md", "README", ".gitignore"];

export function assemble(runs: [Checked, ...Checked[]]): Outcome {
  const { project, targets } = runs[0];
  const { settings, options, runtime, workspace } = project;
  const coverages = runs.map((run) => coverageOf(run, pathShower(run.project)));
  const lists = runs.map((run) => toFindings(run.lots, run.project, settings.fail_on));
  const findings = lists.reduce((all, list) => all.concat(list));
  // Paths from where the user stands need not sort as project paths do.
  if (runs.length > 1 || runtime.cwd !== workspace.root) findings.sort(compareFindings);
  if (!settings.sort) findings.sort(compareOrders);
  if (!options.shard && runs.some((run) => !run.project.settings.sort))
    for (const finding of findings) if (finding.order) delete finding.order;
  const unchecked = joinUnchecked(coverages.flatMap((coverage) => coverage.unchecked));
  const root = relativePath(runtime.cwd, workspace.root) || ".";
  const report: PlacedReport = {
    version: 1,
    findings,
    makers: joinMakers(coverages.flatMap((coverage) => coverage.makers)),
    summary: {
      ...countSeverities(findings),
      hidden: sum(runs, (run) => run.hidden),
      checked: sum(coverages, (coverage) => coverage.checked),
      unchecked: sum(unchecked, (group) => group.count),
    },
    unchecked,
    root,
    ...(root.startsWith("..") && { prefix: relativePath(workspace.root, runtime.cwd) }),
    shard: options.shard ? { ...options.shard, selection: selectionOf(runs) } : null,
    settings: { failOn: settings.fail_on, label: settings.label, statusFormat: settings.status_format },
  };
  const projectPaths = new Map<string, [Project, string]>();
  const sourceLine = (file: string, line: number): string | undefined => {
    const [owner, path] = remember(projectPaths, file, (): [Project, string] => {
      const absolute = resolve(runtime.cwd, file);
      const places = runs.map((run): [Project, string] => [
        run.project,
        toProjectPath(run.project.workspace.root, absolute),
      ]);
      return places.find(([, each]) => !isAbsolute(each)) ?? [project, absolute];
    });
    return owner.workspace.tree.source(path)?.line(line);
  };
  return { report, runs, sourceLine, anchorFile: anchorIn(workspace.tree, targets[0]?.path) };
}

/** A real file, on which formats that demand a place can hang a finding about the whole project. */
export function anchorIn(tree: Tree, fallback?: string): string {
  return ANCHORS.find((name) => tree.entries("").has(name)) ?? (fallback || "lintmux.toml");
}

/** Takes sorted lots. `failOn` is the report's own. */
export function toFindings(lots: Lot[], project: Project, failOn: FailOn): Finding[] {
  const show = pathShower(project);
  const wanted = project.options.fingerprints !== false;
  const copies: Counts = new Map();
  const convert = (lot: Lot, at: number): Finding[] => {
    const { file } = lot;
    if (file !== lots[at - 1]?.file) copies.clear();
    const shown = file === null ? null : show(file);
    const own = file === null ? failOn : project.config.forFile(file).fail_on;
    // Of a million findings, a copy that changes nothing is worth saving.
    const isFinal = !wanted && shown === file && own === failOn && project.settings.sort;
    if (isFinal && lot.findings[0]?.fingerprint === "") return lot.findings as Finding[];
    return itemsOf([lot]).map((item) => {
      const { line, column, endLine, endColumn, severity, style, message, maker, rule, url, columns } = item.finding;
      const identity = wanted ? identityFor(item, project) : "";
      const fingerprint = wanted ? fingerprintOf(identity, file, count(copies, identity) - 1) : "";
      const finding: Finding = {
        file: shown,
        line,
        column,
        endLine,
        endColumn,
        severity,
        style,
        message,
        maker,
        rule,
        url,
        fingerprint,
      };
      if (own !== failOn) finding.failOn = own;
      if (columns) finding.columns = columns;
      if (!project.settings.sort) {
        const [position, checked, index] = orderOf(item);
        finding.order = [position, checked && show(checked), index];
      }
      return finding;
    });
  };
  return flatten(lots.map(convert));
}

/** Covers all that the division into shards depends on: jobs that differ in it could drop files between them. */
function selectionOf(runs: Checked[]): string {
  const makers = new Map<Route, string>();
  const namesOf = (route: Route): string =>
    route.stages.map((stage) => stage.map((step) => step.setup.maker.name)).join(";");
  const lines = runs.flatMap((run) =>
    run.targets.map(({ path, size, route }) => `${path} ${size} ${remember(makers, route, () => namesOf(route))}`),
  );
  return digest(lines.join("\0"));
}

function pathShower({ runtime: { cwd }, workspace: { root, tree } }: Project): (path: string) => string {
  if (cwd === root) return (path) => path;
  const shown = new Map<string, string>();
  return (path) => (isAbsolute(path) ? path : remember(shown, path, () => relativePath(cwd, tree.absolute(path))));
}
