import { commandRoom, toJobs, type Work } from "../plan/batches.ts";
import type { Job, Setup, Target } from "../plan/types.ts";
import { groupBy } from "../system/collections.ts";
import { isCacheable } from "./cache/keys.ts";
import { notePace, paceOf } from "./cache/paces.ts";
import { ResultCache } from "./cache/results.ts";
import { takesOneFile } from "./command/call.ts";
import { toIsolate } from "./isolate.ts";
import { type Early, runJob } from "./job.ts";
import { keepBack } from "./kept-back.ts";
import { alwaysUsesStdin, type Delivery, deliveryOf, mirrorsFor } from "./place.ts";
import type { Result, Site } from "./types.ts";

export interface RoundOptions {
  /** Run the fixers, which neither use nor fill the cache. */
  fix?: boolean;
  /** Somebody is waiting for the first answer, so no tool gets the machine to itself. */
  live?: boolean;
  early?: Early;
  /** Gets each setup's results as soon as they are complete. */
  onDone?: (results: Result[]) => void;
}

/** Below this, waiting for every core to be free costs more than sharing them. */
const ALONE_FROM_MS = 2000;

/** Runs makers that need not wait for each other: from the cache where it can, else in the pool. */
export async function runRound(tasks: Map<Setup, Target[]>, site: Site, options: RoundOptions = {}): Promise<Result[]> {
  const { runtime, workspace } = site;
  const { store, pool, events } = runtime;
  const results = new Map<Setup, Result[]>();
  const caches = new Map<Setup, ResultCache>();
  const works: Work[] = [];
  for (const [setup, due] of tasks) {
    const { hits: keptBack, misses: all } = keepBack(setup, due, site);
    const { hits: recalled, misses: targets } = runtime.recall?.(setup, all, site) ?? { hits: [], misses: all };
    const cacheable = targets.length > 0 && !options.fix && !runtime.transient && isCacheable(setup);
    const cache = store && cacheable ? new ResultCache(setup, site, store) : undefined;
    const { hits: stored, misses } = cache?.lookup(targets) ?? { hits: [], misses: targets };
    const hits = keptBack.concat(recalled, stored);
    results.set(setup, hits);
    if (misses.length < targets.length)
      events.log?.(`${setup.maker.name}: ${targets.length - misses.length} from the cache`);
    if (misses.length === 0) options.onDone?.(hits);
    else for (const work of toWorks(setup, misses, site)) works.push(work);
    if (cache && misses.length > 0) caches.set(setup, cache);
  }

  const jobs = toJobs(works, pool.size).map((job): [Job, Delivery] => [
    job,
    deliveryOf(job.setup, job.targets[0]?.path ?? "", workspace),
  ]);
  const baseOf = mirrorsFor(jobs, site);
  const running = new Set<Job>();
  let done = 0;
  const tell = (): void =>
    events.progress?.({
      done,
      total: jobs.length,
      running: [...new Set([...running].map((job) => job.setup.maker.name))],
    });
  const start = ([job, delivery]: [Job, Delivery]): Promise<Result> => {
    const task = async (): Promise<Result> => {
      runtime.signal?.throwIfAborted();
      running.add(job);
      tell();
      const stdin = delivery === "stdin" || alwaysUsesStdin(job.setup);
      const staging = async () => ({
        base: await baseOf(job, delivery),
        stdin: stdin && !options.fix,
        fix: options.fix,
      });
      const result = await runJob(job, staging, site, options.early);
      running.delete(job);
      done++;
      tell();
      return result;
    };
    return pool.run(task, job.setup.maker.parallel && !options.live && job.cost >= ALONE_FROM_MS);
  };
  const started = groupBy(
    jobs.map((each) => ({ setup: each[0].setup, result: start(each) })),
    (each) => each.setup,
  );
  await settle(
    [...started].map(async ([setup, parts]) => {
      // Sorted, so that the order of the results owes nothing to the estimates.
      const fresh = (await settle(parts.map((part) => part.result))).sort(byFirstFile);
      if (!options.fix) for (const result of fresh) notePace(result, site);
      caches.get(setup)?.record(fresh, { runtime, workspace: workspace.reopen() });
      // Written at the end, it would leave the other cores idle.
      if (running.size > 0 && caches.has(setup)) store?.checkpoint();
      results.set(setup, [...(results.get(setup) ?? []), ...fresh]);
      options.onDone?.(results.get(setup) ?? []);
    }),
  );
  return [...results.values()].flat();
}

/** The groups of a setup's files that may share a call. */
function toWorks(setup: Setup, targets: Target[], site: Site): Work[] {
  const { maker } = setup;
  const pace = paceOf(setup, site);
  if (maker.scope === "project" || (maker.in_process && !maker.serialize_abort_on_error)) {
    return [{ setup, targets, pace, room: Number.POSITIVE_INFINITY, divisible: false }];
  }
  const single = targets.length === 1 || takesOneFile(setup);
  const isolated = single ? undefined : toIsolate(setup, targets, site);
  const groups = groupBy(targets, (target) => {
    if (single || isolated?.has(target)) return target;
    const delivery = deliveryOf(setup, target.path, site.workspace);
    return delivery === "stdin" ? target : delivery;
  });
  const room = commandRoom(setup.program, process.platform);
  const divisible = !maker.cross_file && !maker.parallel;
  return [...groups.values()].map((group) => ({ setup, targets: group, pace, room, divisible }));
}

function byFirstFile(a: Result, b: Result): number {
  return (a.targets[0]?.path ?? "") < (b.targets[0]?.path ?? "") ? -1 : 1;
}

/** Like Promise.all, but nothing is still running when it throws. */
async function settle<T>(promises: Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(promises);
  return Promise.all(promises);
}
