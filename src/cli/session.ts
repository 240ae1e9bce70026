import { closeSync, openSync, writeSync } from "node:fs";
import { UserError } from "../errors.ts";
import type { RunOptions } from "../pipeline/options.ts";
import { attempt, describeError } from "../system/failure.ts";
import type { CheckFlags } from "./flags.ts";
import { say } from "./output.ts";
import { type Progress, startProgress } from "./progress.ts";
import { interruptible } from "./signals.ts";

/** Runs the pipeline for a command: its flags as options, with notices, the log, progress and signals attended to. */
export async function withSession<T>(
  flags: CheckFlags,
  work: (options: RunOptions, progress: Progress) => Promise<T>,
  showProgress = true,
): Promise<T> {
  const logFile = flags.logFile === undefined ? undefined : openLog(flags.logFile);
  const progress = startProgress(showProgress && !flags.quiet && !flags.verbose && flags.format !== "status");
  const toFile = (text: string): void => {
    if (logFile !== undefined) attempt(() => writeSync(logFile, `${new Date().toISOString()} ${text}\n`));
  };
  const log = (text: string): void => {
    if (flags.verbose) say(text);
    toFile(text);
  };
  const options: RunOptions = {
    makers: flags.maker,
    mode: flags.mode,
    jobs: flags.jobs,
    failOn: flags.failOn,
    filetype: flags.filetype,
    staged: flags.staged,
    since: flags.since,
    baseline: flags.baseline,
    fix: flags.fix,
    shard: flags.shard,
    cache: flags.cache,
    cacheDir: flags.cacheDir,
    config: flags.config,
    reportUnusedIgnores: flags.reportUnusedIgnores,
    skipGenerated: flags.skipGenerated,
    timings: flags.timings,
    log: flags.verbose || logFile !== undefined ? log : undefined,
    progress: progress.update,
    onNotice: (text) => {
      progress.clear();
      say(`lintmux: warning: ${text}`);
      toFile(text);
    },
  };
  try {
    return await interruptible((signal) => work({ ...options, signal }, progress));
  } finally {
    progress.stop();
    if (logFile !== undefined) closeSync(logFile);
  }
}

function openLog(path: string): number {
  try {
    return openSync(path, "a");
  } catch (error) {
    throw new UserError(`cannot write ${path}: ${describeError(error)}`);
  }
}
