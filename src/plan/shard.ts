import { append, remember } from "../system/collections.ts";
import { weightOf } from "./batches.ts";
import type { Setup, Step, Target } from "./types.ts";

export interface Shard {
  /** From 1. */
  index: number;
  total: number;
}

/** What one shard does of the whole. */
export interface Share {
  /** Each file is counted by one shard. */
  counts(target: Target): boolean;
  runs(target: Target, step: Step): boolean;
}

type Unit = Target | Setup;

export const EVERYTHING: Share = { counts: () => true, runs: () => true };

/**
 * Divides the work by size. Every shard works this out alike, from the same files. `together` picks the files whose
 * makers must all run in one shard.
 */
export function shareOf(targets: Target[], { index, total }: Shard, together?: (target: Target) => boolean): Share {
  const leaders = new Map<Unit, Unit>();
  const leaderOf = (unit: Unit): Unit => {
    let leader = unit;
    for (let next = leaders.get(leader); next; next = leaders.get(leader)) leader = next;
    return leader;
  };
  for (const target of targets) {
    const steps = target.route.stages.flat();
    // Where one maker waits for another, or a file has nothing else to do, it goes with its indivisible makers.
    const hasOwnWork = steps.some((step) => !isWhole(step.setup) && !step.catchAll);
    if (target.route.stages.length === 1 && hasOwnWork && !together?.(target)) continue;
    for (const { setup } of steps) {
      const [a, b] = [leaderOf(target), leaderOf(setup)];
      if (isWhole(setup) && a !== b) leaders.set(a, b);
    }
  }
  const unitOf = (target: Target, step: Step): Unit => leaderOf(isWhole(step.setup) ? step.setup : target);

  const loads = new Map<Unit, Target[]>();
  for (const target of targets) {
    remember(loads, leaderOf(target), () => []);
    for (const step of target.route.stages.flat()) if (!step.catchAll) append(loads, unitOf(target, step), target);
  }
  const shards = Array.from({ length: Math.min(total, loads.size) }, (_, at) => ({ number: at + 1, weight: 0 }));
  const mine = new Set<Unit>();
  const weighed = [...loads].map(([unit, load]) => ({ unit, weight: weightOf(load) + 1 }));
  for (const { unit, weight } of weighed.sort((a, b) => b.weight - a.weight)) {
    const lightest = shards.reduce((a, b) => (b.weight < a.weight ? b : a));
    lightest.weight += weight;
    if (lightest.number === index) mine.add(unit);
  }
  return { counts: (target) => mine.has(leaderOf(target)), runs: (target, step) => mine.has(unitOf(target, step)) };
}

/** Its results depend on which files it is given together. */
function isWhole({ maker }: Setup): boolean {
  return maker.scope === "project" || (maker.scope === "batch" && maker.cross_file);
}
