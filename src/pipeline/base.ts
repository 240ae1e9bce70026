import type { Base } from "../git/since.ts";
import type { Setup, Target } from "../plan/types.ts";
import { runRound } from "../run/round.ts";
import { append, remember } from "../system/collections.ts";
import { type Counts, count, knownKey, type Lookup } from "./known.ts";
import { openView, type Project } from "./project.ts";
import { type Item, identityFor, Sieve } from "./sieve.ts";
import { toTargets } from "./targets.ts";

/** Checks the old side of `--since`, but only as far as the new side has findings to explain. */
export function baseLookup(project: Project, base: Base): Lookup {
  const old: Project = { ...project, workspace: openView(project.workspace.root, base.view, project.runtime) };
  const newNames = new Map([...base.renames].map(([path, oldPath]) => [oldPath, path]));
  return async (items, counts) => {
    const wanted = filesByMaker(items, base);
    const paths = [...new Set([...wanted.values()].flatMap((each) => [...each]))].filter(
      (path) => !base.view.untracked?.has(path),
    );
    const tasks = new Map<Setup, Target[]>();
    for (const target of await toTargets(old, paths)) {
      for (const { setup } of target.route.stages.flat()) {
        if (wanted.get(setup.maker.name)?.has(target.path)) append(tasks, setup, target);
      }
    }
    const results = await runRound(tasks, old);
    for (const { setup, failure } of results) {
      if (!failure) continue;
      project.runtime.events.notice(
        `${setup.maker.name} failed on the base of --since, so old findings may show as new: ${failure}`,
      );
    }
    const found: Counts = new Map();
    for (const item of new Sieve(old).pass(results)) {
      const { file } = item.finding;
      count(found, knownKey(newNames.get(file ?? "") ?? file, identityFor(item, old)));
    }
    for (const [key, copies] of found) counts.set(key, Math.max(copies, counts.get(key) ?? 0));
  };
}

/** By their old names. A maker that looks across files gets all that it had on the new side. */
function filesByMaker(items: Item[], { renames }: Base): Map<string, Set<string>> {
  const wanted = new Map<string, Set<string>>();
  const wholly = new Set<Item["result"]>();
  for (const { result, target } of items) {
    if (wholly.has(result)) continue;
    const paths = remember(wanted, result.setup.maker.name, () => new Set<string>());
    const alone = target && !result.setup.maker.cross_file;
    if (!alone) wholly.add(result);
    for (const { path } of alone ? [target] : result.targets) paths.add(renames.get(path) ?? path);
  }
  return wanted;
}
