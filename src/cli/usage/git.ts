import type { Command } from "commander";
import { withReportFlags, withRunFlags, withSelectFlags } from "../flags.ts";
import { command, type Finish } from "./parts.ts";

/** The commands for hooks and CI. */
export function addGitCommands(program: Command, finish: Finish): void {
  const hook = program.command("hook").description("manage git's pre-commit hook");
  command(hook, "install [check-flags...]", 'run "check --staged" before each commit, after any hook that is there', [
    "hook install",
    "hook install --fix --fail-on error",
  ])
    .allowUnknownOption()
    .action(async (flags) => finish(await (await import("../hook.ts")).install(flags)));
  command(hook, "uninstall", "remove the hook, and put back the one that was there", ["hook uninstall"]).action(
    async () => finish(await (await import("../hook.ts")).uninstall()),
  );

  const baseline = command(
    program,
    "baseline [paths...]",
    "record today's findings, so that check shows only new ones",
    ["baseline", "baseline --prune"],
  );
  withRunFlags(withSelectFlags(baseline))
    .option("--prune", "only remove what is fixed")
    .action(async (paths, flags) => finish(await (await import("../baseline.ts")).run(paths, flags)));

  const merge = command(program, "merge <reports...>", "join JSON reports, such as those of shards", [
    "merge shard-*.json --format sarif -o lint.sarif",
  ]);
  withReportFlags(merge).action(async (files, flags) => finish(await (await import("../merge.ts")).run(files, flags)));
}
