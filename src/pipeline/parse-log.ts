import { refine } from "../findings/refine.ts";
import type { LineNote } from "../parse/types.ts";
import { makerFor } from "../plan/choose.ts";
import { EVERYTHING } from "../plan/shard.ts";
import { endOf } from "../run/judge.ts";
import { nameMap } from "../run/printed-names.ts";
import { readOutput } from "../run/read-output.ts";
import type { Result } from "../run/types.ts";
import { assemble, type Outcome } from "./assemble.ts";
import { withFolder } from "./folder.ts";
import type { RunOptions } from "./options.ts";
import { checkMakerNames } from "./project.ts";
import { Sieve } from "./sieve.ts";

export interface LogOptions extends RunOptions {
  maker: string;
  onLine?: (note: LineNote) => void;
}

/** Reads a saved log as one maker's output, with its names counted from where the user stands. */
export function parseLog(text: string, options: LogOptions): Promise<Outcome> {
  return withFolder({ ...options, cache: false }, async (project, folder) => {
    const { cwd, events, heap } = project.runtime;
    const { root, tree } = project.workspace;
    checkMakerNames([options.maker], project);
    const maker = makerFor(options.maker, project.settings);
    const setup = { maker, program: "", cwd: folder, marker: undefined };
    const job = { setup, targets: [], cost: 0 };
    const hooks = maker.module
      ? await (await import("../run/hooks.ts")).bindHooks(job, maker.module, root, project)
      : undefined;
    const parsed = await readOutput(text, maker, hooks, { cwd, onLine: options.onLine }, heap);
    if (parsed.nothingMatched && !parsed.fault) events.notice(`no pattern matched any line of:\n${endOf(text)}`);
    const { resolve } = nameMap({ root, base: root, cwd, paths: [], names: [], stdin: false });
    const raw = (await hooks?.postprocess(parsed.findings)) ?? parsed.findings;
    const refined = refine(raw, maker, { checked: [], resolve, source: (path) => tree.source(path) });
    const results: Result[] = [{ setup, targets: [], ...refined, failure: parsed.fault, milliseconds: 0 }];
    const sieve = new Sieve(project);
    const lots = sieve.pass(results);
    return assemble([
      { project, targets: [], share: EVERYTHING, results, lots, hidden: sieve.hidden, stops: new Map() },
    ]);
  });
}
