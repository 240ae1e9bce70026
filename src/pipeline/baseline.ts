import { join } from "node:path";
import { BASELINE_NAME, type BaselineEntry, formatBaseline, readBaseline } from "../config/baseline.ts";
import { toProjectPath } from "../system/paths.ts";
import { writeAtomically } from "../system/write.ts";
import { type Counts, count, knownKey } from "./known.ts";
import type { Checked } from "./rounds.ts";
import { identityFor } from "./sieve.ts";

export interface Written {
  file: string;
  total: number;
  added: number;
  removed: number;
}

/** Brings a project's baseline up to date with a run. Undefined if there was none to prune. */
export function recordBaseline(checked: Checked, prune: boolean): Written | undefined {
  const { project, items } = checked;
  const path = join(project.workspace.root, BASELINE_NAME);
  const shown = toProjectPath(project.runtime.cwd, path);
  const old = readBaseline(path, shown) ?? (prune ? undefined : []);
  if (!old) return undefined;
  const found = items.map((item): BaselineEntry => {
    const { file, maker, rule, message } = item.finding;
    return {
      file,
      maker,
      rule,
      message: message.replaceAll(`${project.workspace.root}/`, ""),
      identity: identityFor(item, project),
    };
  });
  const still = leftOver(old, leftOver(old, found).filter(judge(checked)));
  const added = prune ? [] : leftOver(found, still);
  writeAtomically(path, formatBaseline([...still, ...added]));
  return { file: shown, total: still.length + added.length, added: added.length, removed: old.length - still.length };
}

/** The entries of one list beyond their copies in another. */
function leftOver(entries: BaselineEntry[], others: BaselineEntry[]): BaselineEntry[] {
  const [there, seen]: [Counts, Counts] = [new Map(), new Map()];
  for (const { file, identity } of others) count(there, knownKey(file, identity));
  return entries.filter(
    ({ file, identity }) => count(seen, knownKey(file, identity)) > (there.get(knownKey(file, identity)) ?? 0),
  );
}

/** Whether this run would have found an entry's fault. One that it could not look for is not fixed. */
function judge({ project, targets, results, stops }: Checked): (entry: BaselineEntry) => boolean {
  const { options, request, workspace } = project;
  const byPath = new Map(targets.map((target) => [target.path, target]));
  const absent = new Set(targets.flatMap((target) => target.route.missing.map((each) => each.name)));
  const givenUp = new Set(
    results.flatMap((result) => result.unchecked.map(([path]) => `${result.setup.maker.name}\0${path}`)),
  );
  const roaming = new Set(results.filter(({ setup }) => setup.maker.cross_file).map(({ setup }) => setup.maker.name));
  return ({ file, maker }) => {
    if (file === null ? !request.folders.includes("") : !project.asked(file)) return false;
    if (file !== null && workspace.facts.of(file).kind === "absent") return true;
    if (absent.has(maker) || options.makers?.includes(maker) === false || givenUp.has(`${maker}\0${file}`))
      return false;
    const target = byPath.get(file ?? "");
    if (!target) return true;
    // With another of a filetype's defaults installed here, the baseline's maker may simply not have had its turn.
    return (
      !stops.has(target) &&
      (roaming.has(maker) || target.route.stages.flat().some((step) => step.setup.maker.name === maker))
    );
  };
}
