import { readFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../errors.ts";
import { buildMirror } from "../files/mirror.ts";
import { restage } from "../git/staged.ts";
import type { Setup, Target } from "../plan/types.ts";
import { runJob } from "../run/job.ts";
import { runRound } from "../run/round.ts";
import type { Result } from "../run/types.ts";
import { append } from "../system/collections.ts";
import type { RunOptions } from "./options.ts";
import { openProject, openView, type Project } from "./project.ts";
import { toRequests } from "./requests.ts";
import { withRuntime } from "./runtime.ts";
import { selectTargets } from "./targets.ts";

/** Runs the fixers on the files on disk, never two at once on a file. Gives the calls that failed. */
export async function fixTargets(project: Project, all: Target[]): Promise<Result[]> {
  const { staged, git, runtime, workspace } = project;
  const fixable = all.filter((target) => !target.bystander && !target.unreadable && fixersOf(target).length > 0);
  const isHeld = ({ path }: Target): boolean =>
    staged ? staged.partly.has(path) : workspace.tree.view.overlay.has(path);
  const held = fixable.filter(isHeld);
  if (held.length > 0) {
    const why = staged ? "they have changes that are not staged" : "their names are not UTF-8";
    runtime.events.notice(`not fixed, since ${why}:\n${held.map(({ path }) => `  ${path}`).join("\n")}`);
  }
  const targets = fixable.filter((target) => !isHeld(target));
  const disk = { runtime, workspace: openView(workspace.root, { overlay: new Map(), list: async () => [] }, runtime) };
  const before = staged && targets.map(({ path }) => disk.workspace.facts.id(path));

  const results: Result[] = [];
  const projectWide = new Map<Setup, Target[]>();
  for (let turn = 0; targets.some((target) => turn < fixersOf(target).length); turn++) {
    const tasks = new Map<Setup, Target[]>();
    for (const target of targets) {
      const setup = fixersOf(target)[turn];
      if (setup) append(setup.maker.scope === "project" ? projectWide : tasks, setup, target);
    }
    results.push(...(await runRound(tasks, disk, { fix: true })));
  }
  for (const [setup, own] of projectWide) {
    // It would write to any file under its folder, so all of those must have been asked for.
    if (!staged && !project.base && project.asked(setup.cwd))
      results.push(...(await runRound(new Map([[setup, own]]), disk, { fix: true })));
    else
      runtime.events.notice(
        `${setup.maker.name} can only fix a whole project; run "lintmux check --fix" on ${setup.cwd || "the root"}`,
      );
  }

  const failures = results.filter((result) => result.failure);
  if (before && git) {
    const now = disk.workspace.reopen().facts;
    // What a fixer left behind when it broke is not fit to be committed unseen.
    const doubtful = new Set(failures.flatMap((result) => result.targets));
    const changed = targets.filter(
      (target, at) =>
        !doubtful.has(target) && now.of(target.path).kind === "file" && now.id(target.path) !== before[at],
    );
    await restage(
      git,
      changed.map(({ path }) => path),
      runtime.env,
    );
  }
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
      whole: false,
    });
    for (const setup of fixers) {
      const staging = async () => ({ base, stdin: false, fix: true });
      const { failure } = await runJob({ setup, targets: [target], cost: 0 }, staging, project);
      if (failure) throw new UserError(`${setup.maker.name}: ${failure}`);
    }
    return readFileSync(join(base, target.path));
  });
}

export function fixersOf({ route }: Target): Setup[] {
  return route.stages.flat().flatMap(({ setup }) => (setup.maker.fix_args ? [setup] : []));
}
