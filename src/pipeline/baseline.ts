import { join } from "node:path";
import { BASELINE_NAME, type BaselineEntry, formatBaseline, readBaseline } from "../config/baseline.ts";
import { sparseFiles } from "../git/objects.ts";
import { isWithin, toProjectPath } from "../system/paths.ts";
import { writeAtomically } from "../system/write.ts";
import { isBlocking, overrulesHiding } from "./blocking.ts";
import { Ignores } from "./ignores.ts";
import { type Counts, count, knownKey } from "./known.ts";
import { identityFor, itemsOf } from "./lots.ts";
import type { Checked } from "./rounds.ts";

export interface Written {
  file: string;
  total: number;
  added: number;
  removed: number;
}

/** What it means that a run did not find an entry's fault. */
type Standing = "fixed" | "no longer checked" | "unknown";

/** Brings a project's baseline up to date with a run. Undefined if there was none to prune. */
export async function recordBaseline(checked: Checked, prune: boolean): Promise<Written | undefined> {
  const { project, lots } = checked;
  const path = join(project.workspace.root, BASELINE_NAME);
  const shown = toProjectPath(project.runtime.cwd, path);
  const old = readBaseline(path, shown) ?? (prune ? undefined : []);
  if (!old) return undefined;
  const { events } = project.runtime;
  const hideable = itemsOf(lots).filter(({ finding, result }) => !overrulesHiding(finding, result.setup.maker, events));
  const found = hideable.map((item): BaselineEntry => {
    const { file, maker, rule, message } = item.finding;
    return {
      file,
      maker,
      rule,
      message: message.replaceAll(`${project.workspace.root}/`, ""),
      identity: identityFor(item, project),
    };
  });
  const sparse = project.git ? await sparseFiles(project.git).catch(() => undefined) : undefined;
  const standingOf = judge(checked, sparse);
  const dropped: Standing[] = prune ? ["fixed"] : ["fixed", "no longer checked"];
  const still = leftOver(
    old,
    leftOver(old, found).filter((entry) => dropped.includes(standingOf(entry))),
  );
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

function judge(checked: Checked, sparse: Set<string> | undefined): (entry: BaselineEntry) => Standing {
  const { project, targets, results } = checked;
  const { options, request, workspace } = project;
  const absent = new Set(targets.flatMap((target) => target.route.missing.map((each) => each.name)));
  const pair = (maker: string, path: string | null): string => `${maker}\0${path}`;
  const givenUp = new Set(
    results.flatMap(({ setup, unchecked }) => unchecked.map(([at]) => pair(setup.maker.name, at))),
  );
  const given = new Set(results.flatMap((each) => each.targets.map(({ path }) => pair(each.setup.maker.name, path))));
  const ran = new Map(results.map(({ setup: { maker } }) => [maker.name, maker]));
  const blocked = new Set(
    results.flatMap(({ setup: { maker }, findings }) =>
      findings.some((finding) => isBlocking(finding, maker)) ? [maker.name] : [],
    ),
  );
  const stopped = new Set([...checked.stops.keys()].map((target) => target.path));
  const everywhere = request.folders.includes("");
  return ({ file, maker }) => {
    const inside = file !== null && isWithin("", file);
    if (inside ? !project.asked(file) : !everywhere) return "unknown";
    if (inside && workspace.facts.of(file).kind === "absent") return sparse?.has(file) ? "unknown" : "fixed";
    if (options.makers?.includes(maker) === false || givenUp.has(pair(maker, file)) || blocked.has(maker))
      return "unknown";
    if (inside && new Ignores(project, [[file]]).has(file, project.config.forFile(file))) return "no longer checked";
    if (given.has(pair(maker, file))) return "fixed";
    if (absent.has(maker) || (inside && stopped.has(file))) return "unknown";
    if (!ran.has(maker)) return "no longer checked";
    // A finding in a header may have come from any file of the project.
    if (!inside || ran.get(maker)?.cross_file) return everywhere ? "fixed" : "unknown";
    return "no longer checked";
  };
}
