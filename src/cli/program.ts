import { Command, Option } from "commander";
import { catalogue } from "../config/catalogue.ts";
import { toCount, withCheckFlags, withConfigFlag, withReportFlags, withRunFlags, withSelectFlags } from "./flags.ts";
import { print, sayRaw } from "./output.ts";

const EXIT_STATUS = "\nExit status: 0 passed, 1 findings, 2 could not check, 128+n after signal n.";

/** Each command's code is loaded when it is called. `finish` gets its exit code. */
export function createProgram(finish: (code: number) => void): Command {
  const program = new Command("lintmux")
    .description("Runs a project's linters side by side, and gives one report.")
    .version(catalogue().version)
    .exitOverride()
    .configureOutput({
      writeOut: print,
      writeErr: sayRaw,
      outputError: (text, write) => write(text.replace(/^error/, "lintmux")),
    })
    .showHelpAfterError("(add --help to see what it takes)")
    .addHelpText(
      "after",
      `${examples("check", "check src/ --format json", "check --staged", "info src/a.py")}\n${EXIT_STATUS}`,
    );

  const check = command(program, "check [paths...]", "check files and folders (default: .)", [
    "check src/",
    "check -m ruff,mypy --fix",
    "check --since origin/main --report sarif=lint.sarif",
    "check --stdin-filename src/a.py < draft.py",
  ]);
  withCheckFlags(check).action(async (paths, flags) => finish(await (await import("./check.ts")).run(paths, flags)));

  const make = command(
    program,
    "make [makers...]",
    "run makers once with no file (default: project_makers, else make)",
    ["make", "make cargo"],
  );
  withRunFlags(withReportFlags(make))
    .option("--no-baseline", "also show what lintmux-baseline.json lists")
    .action(async (makers, flags) => finish(await (await import("./make.ts")).run(makers, flags)));

  const run = command(program, "run <command...>", "run any command and parse its output", [
    "run --errorformat '%f:%l:%m' -- grep -rn TODO src",
  ]);
  withRunFlags(withReportFlags(run))
    .addOption(errorformat())
    .option("--no-buffer", "show findings while the command still runs")
    .option("--timeout <seconds>", "end the command after this long (default: 600)", toCount)
    .action(async (words, flags) => finish(await (await import("./run.ts")).run(words, flags)));

  const parse = command(program, "parse [file]", "parse a saved log, or standard input", [
    "parse --maker make build.log",
    "parse --errorformat '%f:%l: %m' --explain build.log",
  ]);
  withConfigFlag(withReportFlags(parse))
    .addOption(errorformat())
    .option("-m, --maker <name>", "read it as this maker's output")
    .option("--explain", "show on stderr which pattern took each line")
    .action(async (file, flags) => finish(await (await import("./parse.ts")).run(file, flags)));

  const info = command(
    program,
    "info [file-or-filetype]",
    "show which makers apply, their commands, and where each setting came from",
    ["info", "info src/a.py", "info python --format json"],
  );
  withConfigFlag(withSelectFlags(info))
    .addOption(textOrJson())
    .action(async (subject, flags) => finish(await (await import("./info.ts")).run(subject, flags)));

  const makers = program.command("makers").description("list the makers, or test them on their samples");
  withConfigFlag(
    command(makers, "list", "list every maker, and whether its tool is installed", ["makers list --format json"]),
  )
    .addOption(textOrJson())
    .action(async (flags) => finish(await (await import("./makers.ts")).list(flags)));
  withConfigFlag(
    command(makers, "test [names...]", "run makers on their samples with the real tool", [
      "makers test ruff",
      "makers test --record mylint",
    ]),
  )
    .option("--record", "save what the tool prints")
    .addOption(new Option("--replay", "use the recordings in place of the tools").conflicts("record"))
    .option("-j, --jobs <n>", "how many makers are tested at once", toCount)
    .option("-v, --verbose", "show commands, exit codes and unparsed lines")
    .action(async (names, flags) => finish(await (await import("./makers-test.ts")).run(names, flags)));

  const baseline = command(
    program,
    "baseline [paths...]",
    "record today's findings, so that check shows only new ones",
    ["baseline", "baseline --prune"],
  );
  withRunFlags(withSelectFlags(baseline))
    .option("--prune", "only remove what is fixed")
    .action(async (paths, flags) => finish(await (await import("./baseline.ts")).run(paths, flags)));

  const merge = command(program, "merge <reports...>", "join JSON reports, such as those of shards", [
    "merge shard-*.json --format sarif -o lint.sarif",
  ]);
  withReportFlags(merge).action(async (files, flags) => finish(await (await import("./merge.ts")).run(files, flags)));

  command(program.command("cache").description("manage the cache"), "clean", "empty the cache", ["cache clean"])
    .option("--cache-dir <dir>", "where the cache is kept (or LINTMUX_CACHE_DIR)")
    .action(async (flags) => finish((await import("./cache.ts")).clean(flags)));
  return program;
}

function command(parent: Command, usage: string, description: string, uses: string[]): Command {
  return parent
    .command(usage)
    .description(description)
    .addHelpText("after", examples(...uses));
}

function examples(...uses: string[]): string {
  return `\nExamples:\n${uses.map((use) => `  lintmux ${use}`).join("\n")}`;
}

function textOrJson(): Option {
  return new Option("-f, --format <name>", "how to print it").choices(["text", "json"]);
}

function errorformat(): Option {
  const add = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  return new Option("-e, --errorformat <format>", "a Vim errorformat (repeatable)").argParser(add);
}
