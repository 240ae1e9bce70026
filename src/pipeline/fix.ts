import { readFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../errors.ts";
import { buildMirror } from "../files/mirror.ts";
import { directiveFor } from "../findings/inline-ignore.ts";
import { restage } from "../git/staged.ts";
import type { Setup, Target } from "../plan/types.ts";
import { runJob } from "../run/job.ts";
import { runRound } from "../run/round.ts";
import type { Result, Site } from "../run/types.ts";
import { append, groupBy } from "../system/collections.ts";
import { relativePath } from "../system/paths.ts";
import type { RunOptions } from "./options.ts";
import { openProject, openView, type Project } from "./project.ts";
import { toRequests } from "./requests.ts";
import { withRuntime } from "./runtime.ts";
import { Sieve } from "./sieve.ts";
import { selectTargets } from "./targets.ts";

/** Each file with its fixers, in their order. */
type Plan = Map<Target, Setup[]>;

/** Runs the fixers on the files on disk, never two at once on a file. Gives the calls that failed. */
export async function fixTargets(project: Project, all: Target[]): Promise<Result[]> {
  const { staged, git, runtime, workspace } = project;
  const targets = writable(project, all);
  const plan: Plan = new Map(targets.map((target) => [target, fixersOf(target)]));
  await spareIgnored(project, plan);
  const disk = { runtime, workspace: openView(workspace.root, { overlay: new Map(), list: async () => [] }, runtime) };
  const before = targets.map(({ path }) => disk.workspace.facts.id(path));
  const failures = (await runFixers(project, plan, disk)).filter((result) => result.failure);

  const now = disk.workspace.reopen().facts;
  // What a fixer left behind when it broke is not fit to be committed unseen.
  const doubtful = new Set(failures.flatMap((result) => result.targets));
  const fixed = targets
    .filter((target, at) => !doubtful.has(target) && now.id(target.path) !== before[at])
    .map(({ path }) => path)
    .filter((path) => now.of(path).kind === "file");
  if (staged && git) await restage(git, fixed, runtime.env);
  if (fixed.length > 0) runtime.events.fixed?.(fixed.map((path) => shown(project, path)));
  return failures.map((result) => ({ ...result, targets: [] }));
}

/** What the fixers make of unsaved content. They work on a mirror, so no file of the project is written. */
export function fixContent(options: RunOptions & Required<Pick<RunOptions, "stdin">>): Promise<Buffer> {
  return withRuntime(options, async (runtime) => {
    const project = await openProject(toRequests(options, runtime.cwd)[0], options, runtime);
    const [target] = await selectTargets(project);
    const fixers = target ? fixersOf(target).filter((setup) => setup.maker.scope !== "project") : [];
    if (!target || fixers.length === 0) return Buffer.from(options.stdin.content);
    const base = buildMirror(project.workspace.tree, runtime.scratch.folder(), {
      copied: [],
      leftOut: new Set(),
    });
    for (const setup of fixers) {
      const staging = async () => ({ base, stdin: false, fix: true });
      const { failure } = await runJob({ setup, targets: [target], cost: 0 }, staging, project);
      if (failure) throw new UserError(`${setup.maker.name}: ${failure}`);
    }
    return readFileSync(join(base, target.path));
  });
}

function fixersOf({ route }: Target): Setup[] {
  return route.stages.flat().flatMap(({ setup }) => (setup.maker.fix_args ? [setup] : []));
}

function writable(project: Project, all: Target[]): Target[] {
  const { staged, workspace } = project;
  const fixable = all.filter((target) => !target.bystander && !target.unreadable && fixersOf(target).length > 0);
  const isHeld = ({ path }: Target): boolean =>
    staged ? staged.partly.has(path) : workspace.tree.view.overlay.has(path);
  const why = staged ? "they have changes that are not staged" : "their names are not UTF-8";
  tell(project, `not fixed, since ${why}`, fixable.filter(isHeld));
  return fixable.filter((target) => !isHeld(target));
}

/** A fixer knows nothing of `lintmux: ignore`, and would remove the very import that one is there to keep. */
async function spareIgnored(project: Project, plan: Plan): Promise<void> {
  const sieve = new Sieve(project);
  const tasks = new Map<Setup, Target[]>();
  for (const [target, setups] of plan) {
    if (sieve.rulesFor(target.path).directives.length > 0) for (const setup of setups) append(tasks, setup, target);
  }
  const results = await runRound(tasks, project);
  for (const [setup, targets] of tasks) {
    const findings = groupBy(
      results.flatMap((result) => (result.setup === setup ? result.findings : [])),
      (finding) => finding.file,
    );
    const ignoredIn = ({ path }: Target): boolean[] =>
      (findings.get(path) ?? []).map((finding) => directiveFor(sieve.rulesFor(path).directives, finding).length > 0);
    const spared = targets.filter((target) => ignoredIn(target).includes(true));
    const isProject = setup.maker.scope === "project";
    for (const target of isProject && spared.length > 0 ? plan.keys() : spared) {
      plan.set(target, plan.get(target)?.filter((each) => each !== setup) ?? []);
    }
    const wanting = spared.filter((target) => isProject || ignoredIn(target).includes(false));
    tell(project, `not fixed by ${setup.maker.name}, which would also change what "lintmux: ignore" keeps in`, wanting);
  }
}

async function runFixers(project: Project, plan: Plan, disk: Site): Promise<Result[]> {
  const rounds: Map<Setup, Target[]>[] = [];
  const projectWide = new Map<Setup, Target[]>();
  for (const [target, setups] of plan) {
    for (const [turn, setup] of setups.entries()) {
      rounds[turn] ??= new Map();
      append(setup.maker.scope === "project" ? projectWide : rounds[turn], setup, target);
    }
  }
  for (const [setup, targets] of projectWide) {
    // It would write to any file under its folder, so all of those must have been asked for.
    if (!project.staged && !project.base && project.asked(setup.cwd)) rounds.push(new Map([[setup, targets]]));
    else {
      const cure = `run "lintmux check --fix ${shown(project, setup.cwd) || "."}"`;
      project.runtime.events.notice(`${setup.maker.name} can only fix a whole project; ${cure}`);
    }
  }
  const results: Result[][] = [];
  for (const tasks of rounds) results.push(await runRound(tasks, disk, { fix: true }));
  return results.flat();
}

function tell(project: Project, heading: string, targets: Target[]): void {
  const names = targets.map(({ path }) => `\n  ${shown(project, path)}`);
  if (names.length > 0) project.runtime.events.notice(`${heading}:${names.join("")}`);
}

function shown({ runtime, workspace }: Project, path: string): string {
  return relativePath(runtime.cwd, workspace.tree.absolute(path));
}
