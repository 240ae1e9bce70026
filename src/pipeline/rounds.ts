import type { Located } from "../findings/types.ts";
import type { Share } from "../plan/shard.ts";
import type { Setup, Target } from "../plan/types.ts";
import { compareFindings } from "../report/order.ts";
import { reaches } from "../report/verdict.ts";
import { type RoundOptions, runRound } from "../run/round.ts";
import type { Result } from "../run/types.ts";
import { append } from "../system/collections.ts";
import type { Known } from "./known.ts";
import { itemsOf, type Lot, lotsOf } from "./lots.ts";
import type { Project } from "./project.ts";
import type { Sieve } from "./sieve.ts";

/** All that happened in one project. */
export interface Checked {
  project: Project;
  targets: Target[];
  share: Share;
  results: Result[];
  /** The findings that are left, sorted. */
  lots: Lot[];
  hidden: number;
  /** The files whose later makers were dropped: after which stage, and why. */
  stops: Map<Target, { stage: number; reason: string }>;
}

export interface Filters {
  sieve: Sieve;
  known: Known;
}

/** Runs every file's first stage, then every second one that is still due, and so on. */
export async function runStages(
  project: Project,
  targets: Target[],
  share: Share,
  { sieve, known }: Filters,
  options: RoundOptions,
): Promise<Checked> {
  const checked: Checked = { project, targets, share, results: [], lots: [], hidden: 0, stops: new Map() };
  // A project maker runs once, though it may stand at different stages for different files.
  const once = new Map<Setup, Result>();
  let live = targets.filter((target) => !target.unreadable);
  for (let stage = 0; live.length > 0; stage++) {
    const tasks = new Map<Setup, Target[]>();
    for (const target of live) {
      for (const step of target.route.stages[stage] ?? []) {
        if (!share.runs(target, step)) continue;
        const earlier = once.get(step.setup);
        if (earlier) earlier.targets.push(target);
        else append(tasks, step.setup, target);
      }
    }
    const results = await runRound(tasks, project, options);
    for (const result of results) if (result.setup.maker.scope === "project") once.set(result.setup, result);
    checked.results = checked.results.concat(results);
    addLots(checked, await known.pass(sieve.pass(results)));

    live = live.filter((target) => stage + 1 < target.route.stages.length);
    if (live.length === 0) break;
    const reasons = stopReasons(checked, live, stage);
    for (const [target, reason] of reasons) checked.stops.set(target, { stage, reason });
    live = live.filter((target) => !reasons.has(target));
  }
  checked.hidden = sieve.hidden + known.hidden;
  return checked;
}

/** `lots` are sorted already. */
export function addLots(checked: Checked, lots: Lot[]): void {
  if (checked.lots.length === 0) checked.lots = lots;
  else if (lots.length > 0)
    checked.lots = lotsOf(itemsOf(checked.lots.concat(lots)).sort((a, b) => compareFindings(a.finding, b.finding)));
}

function stopReasons({ lots, results }: Checked, live: Target[], stage: number): Map<Target, string> {
  const waiting = new Map(live.map((target) => [target.path, target]));
  const reasons = new Map<Target, string>();
  const ranNow = (target: Target, setup: Setup): boolean =>
    target.route.stages[stage]?.some((step) => step.setup === setup) ?? false;
  for (const { file, findings, result, target: cause } of lots) {
    const target = waiting.get(cause?.path ?? file ?? "\0");
    if (!target?.route.firstError || !ranNow(target, result.setup)) continue;
    if (stops(findings, target)) {
      reasons.set(target, `not run, since first-error stopped at ${result.setup.maker.name}`);
    }
  }
  const failing = new Set(
    lots.filter(({ findings, result }) => stops(findings, result.targets[0])).map((lot) => lot.result),
  );
  for (const result of results) {
    const { setup, targets, exitCode, failure, findings } = result;
    // Findings that do not fail the run must not keep back makers that might.
    const aborts = failure || (exitCode && (findings.length === 0 || failing.has(result)));
    if (!setup.maker.serialize_abort_on_error || !aborts) continue;
    for (const target of targets) {
      const isLast = target.route.stages[stage]?.at(-1)?.setup === setup;
      if (isLast && waiting.has(target.path))
        reasons.set(target, `not run, since ${setup.maker.name} exited with an error`);
    }
  }
  return reasons;
}

function stops(findings: Located[], target: Target | undefined): boolean {
  const threshold = target?.route.settings.fail_on ?? "warning";
  return findings.some(({ severity }) => reaches(severity, threshold === "never" ? "warning" : threshold));
}
