import { MODES } from "../config/layers.ts";
import { UserError } from "../errors.ts";
import { MENTIONS_LINTMUX } from "../files/sniff.ts";
import { EVERYTHING, shareOf } from "../plan/shard.ts";
import type { Target } from "../plan/types.ts";
import { FAIL_ONS } from "../report/verdict.ts";
import type { RoundOptions } from "../run/round.ts";
import type { Result, Runtime } from "../run/types.ts";
import { assemble, type Outcome, toFindings } from "./assemble.ts";
import { Ignores } from "./ignores.ts";
import { Known } from "./known.ts";
import type { RunOptions } from "./options.ts";
import { openProject, type Project } from "./project.ts";
import { type Request, toRequests } from "./requests.ts";
import { addLots, type Checked, runStages } from "./rounds.ts";
import { withRuntime } from "./runtime.ts";
import { Sieve } from "./sieve.ts";
import { selectTargets } from "./targets.ts";

/** Joins the stages. The command line, the library, `watch` and the language server all come through here. */
export function runCheck(options: RunOptions): Promise<Outcome> {
  return withRuntime(options, async (runtime) => {
    refuseConflicts(options);
    const [first, ...others] = toRequests(options, runtime.cwd);
    const runs: [Checked, ...Checked[]] = [await checkRequest(first, options, runtime)];
    for (const request of others) runs.push(await checkRequest(request, options, runtime));
    return assemble(runs);
  });
}

/** From routed files to the findings that are left. */
export async function checkTargets(project: Project, targets: Target[]): Promise<Checked> {
  const { options, base } = project;
  const sieve = new Sieve(project);
  const known = new Known(project, base && (await import("./base.ts")).baseLookup(project, base));
  // Whether an ignore is unused can be told only where all of its file's makers ran.
  const keptWhole = ({ path }: Target): boolean =>
    Boolean(options.reportUnusedIgnores && project.workspace.facts.of(path).flags & MENTIONS_LINTMUX);
  const share = options.shard ? shareOf(targets, options.shard, keptWhole) : EVERYTHING;
  const checked = await runStages(project, targets, share, { sieve, known }, previews(project, known));
  if (options.reportUnusedIgnores) {
    addLots(checked, await known.pass((await import("./unused-ignores.ts")).unusedIgnores(checked, sieve)));
    checked.hidden = sieve.hidden + known.hidden;
  }
  return checked;
}

async function checkRequest(request: Request, options: RunOptions, runtime: Runtime): Promise<Checked> {
  let project = await openProject(request, options, runtime);
  let failures: Result[] = [];
  if (options.fix) {
    failures = await (await import("./fix.ts")).fixTargets(project, await selectTargets(project));
    project = await openProject(request, options, runtime);
  }
  const targets = await selectTargets(project);
  const [named] = request.files;
  if (named && targets.length === 0 && !options.automatic && !project.staged && !project.base) {
    const isIgnored = new Ignores(project, [[named]]).has(named, project.config.forFile(named));
    if (isIgnored) runtime.events.notice(`${named} is not checked: ignore, ignore_files or skip leaves it out`);
  }
  const checked = await checkTargets(project, targets);
  return { ...checked, results: [...checked.results, ...failures] };
}

function previews(project: Project, known: Known): RoundOptions {
  const { onMaker, onEarly } = project.options;
  const { fail_on: failOn, label } = project.settings;
  // Under --since, what is new is not known until the base has been checked.
  if (project.base) return {};
  const show = (results: Result[]) => toFindings(known.preview(new Sieve(project).pass(results)), project, failOn);
  return {
    live: onMaker !== undefined,
    onDone: onMaker && ((results) => onMaker(results[0]?.setup.maker.name ?? "", show(results))),
    early:
      onEarly &&
      ((findings, { setup, targets }) =>
        onEarly(show([{ setup, targets, findings, unchecked: [], milliseconds: 0 }]), label)),
  };
}

function refuseConflicts(options: RunOptions): void {
  const { stdin, staged, since, fix, paths, shard, makers } = options;
  for (const [name, values] of [
    ["failOn", FAIL_ONS],
    ["mode", MODES],
  ] as const) {
    if (options[name] !== undefined && !values.some((value) => value === options[name])) {
      throw new UserError(`${name} must be one of ${values.join(", ")}`);
    }
  }
  for (const [name, list] of Object.entries({ paths, makers })) {
    if (list !== undefined && !Array.isArray(list)) throw new UserError(`${name} must be a list of strings`);
  }
  const other = staged ? "--staged" : since !== undefined ? "--since" : fix ? "--fix" : paths?.length ? "paths" : "";
  if (stdin && other) throw new UserError(`--stdin-filename cannot go with ${other}; leave one of them out`);
  if (since === "") throw new UserError("--since got an empty revision; name a branch, a tag or a commit");
  if (fix && shard) throw new UserError("--fix cannot go with --shard, since fixing changes how the work divides");
  if (makers?.length === 0) throw new UserError("--maker got no name; name a maker, or leave it out");
  const isCount = (value: number): boolean => Number.isSafeInteger(value) && value >= 1;
  if (shard && !(isCount(shard.index) && isCount(shard.total) && shard.index <= shard.total)) {
    throw new UserError("--shard must be I/N, with I from 1 to N, as in 2/3");
  }
}
