import { type Command, Option } from "commander";

/** Gets a command's exit code. */
export type Finish = (code: number) => void;

export function command(parent: Command, usage: string, description: string, uses: string[]): Command {
  return parent
    .command(usage)
    .description(description)
    .addHelpText("after", examples(...uses));
}

export function examples(...uses: string[]): string {
  return `\nExamples:\n${uses.map((use) => `  lintmux ${use}`).join("\n")}`;
}

export function textOrJson(): Option {
  return new Option("-f, --format <name>", "how to print it").choices(["text", "json"]);
}

export function errorformat(): Option {
  const add = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  return new Option("-e, --errorformat <format>", "a Vim errorformat (repeatable)").argParser(add);
}
