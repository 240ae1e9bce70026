import type { Base } from "../git/since.ts";
import { EVERYTHING } from "../plan/shard.ts";
import type { Setup, Target } from "../plan/types.ts";
import { runRound } from "../run/round.ts";
import { append, remember } from "../system/collections.ts";
import { isWithin } from "../system/paths.ts";
import { type Counts, count, knownKey, type Lookup, surroundingsOf } from "./known.ts";
import { identityFor, itemsOf, type Lot } from "./lots.ts";
import { openView, type Project } from "./project.ts";
import { Sieve } from "./sieve.ts";
import { toTargets } from "./targets.ts";
import { OURSELVES, unusedIgnores } from "./unused-ignores.ts";

/** Checks the old side of `--since`, but only as far as the new side has findings to explain. */
export function baseLookup(project: Project, base: Base): Lookup {
  const old: Project = { ...project, workspace: openView(project.workspace.root, base.view, project.runtime) };
  const newNames = new Map([...base.renames].map(([path, oldPath]) => [oldPath, path]));
  return async (lots, { counts, surroundings }) => {
    const wanted = await filesByMaker(lots, base, old);
    const targets = await toTargets(old, [...new Set([...wanted.values()].flatMap((paths) => [...paths]))]);
    const results = await runRound(tasksFor(targets, wanted), old);
    for (const { setup, failure } of results) {
      if (!failure) continue;
      project.runtime.events.notice(
        `${setup.maker.name} failed on the base of --since, so old findings may show as new: ${failure}`,
      );
    }
    const found: Counts = new Map();
    const sieve = new Sieve(old);
    const kept = sieve.pass(results);
    const unused = wanted.has(OURSELVES.name)
      ? unusedIgnores({ project: old, targets, results, share: EVERYTHING }, sieve)
      : [];
    for (const item of itemsOf(kept.concat(unused))) {
      const { file } = item.finding;
      const key = knownKey(newNames.get(file ?? "") ?? file, identityFor(item, old));
      count(found, key);
      for (const each of surroundingsOf(key, item, old)) surroundings.add(each);
    }
    for (const [key, copies] of found) counts.set(key, Math.max(copies, counts.get(key) ?? 0));
  };
}

/** By their old names. A maker that looks across files gets all that it had on the new side. */
async function filesByMaker(lots: Lot[], { renames, view }: Base, old: Project): Promise<Map<string, Set<string>>> {
  const wanted = new Map<string, Set<string>>();
  const wholly = new Set<Lot["result"]>();
  const existed = (path: string): boolean => view.overlay.get(path) !== null && !view.untracked?.has(path);
  for (const { result, target, file } of lots) {
    const { maker, cwd } = result.setup;
    const paths = remember(wanted, maker.name, () => new Set<string>());
    const add = (path: string): void => {
      const oldPath = renames.get(path) ?? path;
      if (existed(oldPath)) paths.add(oldPath);
    };
    // A new file may be all that leads to an old one's fault, as by including a header.
    if (file !== null && isWithin("", file)) add(file);
    if (target && !maker.cross_file) add(target.path);
    else if (!wholly.has(result)) {
      wholly.add(result);
      for (const { path } of result.targets) add(path);
      // Some file must start a project maker, though all that were asked for are new.
      if (maker.scope === "project" && !result.targets.some(({ path }) => existed(path))) {
        for (const path of await old.workspace.tree.files()) if (isWithin(cwd, path)) paths.add(path);
      }
    }
  }
  return wanted;
}

/** To tell whether an ignore was unused already, all of its file's makers must run. */
function tasksFor(targets: Target[], wanted: Map<string, Set<string>>): Map<Setup, Target[]> {
  const tasks = new Map<Setup, Target[]>();
  for (const target of targets) {
    for (const { setup } of target.route.stages.flat()) {
      const isDue = [setup.maker, OURSELVES].some(({ name }) => wanted.get(name)?.has(target.path));
      if (isDue) append(tasks, setup, target);
    }
  }
  return tasks;
}
