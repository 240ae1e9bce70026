import { Chalk, type ChalkInstance } from "chalk";
import { failedMakers, failureMessage, labelOf, spanOf } from "./entries.ts";
import { excerpt } from "./excerpt.ts";
import { summaryLines } from "./summary.ts";
import { groupBy } from "./tally.ts";
import { defuseInlineCommands, terminalName, terminalText } from "./text.ts";
import type { Finding, RenderOptions, Report } from "./types.ts";

const HUES = { error: "red", warning: "yellow", info: "blue" } as const;
const SEVERITY_WIDTH = "warning".length;
const EXCERPT_WIDTH = { min: 20, max: 400 };

interface Page extends RenderOptions {
  chalk: ChalkInstance;
  label: boolean;
}

/** For people: findings by file, each with its source line and the fault underlined. */
export function* render(report: Report, options: RenderOptions): Iterable<string> {
  const chalk = new Chalk({ level: options.color ? 1 : 0 });
  const page = { ...options, chalk, label: report.settings.label };
  for (const [file, findings] of groupBy(report.findings, (finding) => finding.file)) {
    yield `${chalk.bold.underline(terminalName(file ?? "(project)", options.githubActions))}\n`;
    const placeWidth = findings.reduce((widest, finding) => Math.max(widest, position(finding).length), 0);
    for (const finding of findings) {
      yield heading(finding, placeWidth, page);
      yield source(finding, " ".repeat(placeWidth + 4), page);
    }
    yield "\n";
  }
  const failed = failedMakers(report);
  for (const maker of failed) yield `${chalk.red(terminalName(failureMessage(maker), options.githubActions))}\n`;
  if (failed.length > 0) yield "\n";
  for (const line of summaryLines(report, options.color))
    yield `${defuseInlineCommands(line, options.githubActions)}\n`;
}

function position({ line, column }: Finding): string {
  if (!line) return "";
  return column ? `${line}:${column}` : `${line}`;
}

function heading(finding: Finding, placeWidth: number, { chalk, label, githubActions }: Page): string {
  const place = placeWidth === 0 ? "" : `${chalk.dim(position(finding).padStart(placeWidth))}  `;
  const severity = chalk.bold[HUES[finding.severity]](finding.severity.padEnd(SEVERITY_WIDTH));
  const [first, ...rest] = terminalText(finding.message.trim(), githubActions).split("\n");
  const suffix = label ? `  ${chalk.dim(`[${terminalName(labelOf(finding), githubActions)}]`)}` : "";
  const indent = " ".repeat((placeWidth === 0 ? 4 : placeWidth + 6) + SEVERITY_WIDTH);
  return `  ${place}${severity}  ${first}${suffix}\n${rest.map((line) => `${(indent + line).trimEnd()}\n`).join("")}`;
}

function source(finding: Finding, indent: string, { chalk, sourceLine, width, githubActions }: Page): string {
  const { line, column, endLine, endColumn } = spanOf(finding, "utf16");
  const text = finding.file === null || line === null ? undefined : sourceLine(finding.file, line)?.replace(/\r$/, "");
  if (text === undefined || (column === null && text.trim() === "")) return "";
  const start = (column ?? 1) - 1;
  const end = endLine !== null && endLine !== line ? text.length : (endColumn ?? 1) - 1;
  const gutter = `${indent}${chalk.dim("│")} `;
  const room = Math.min(Math.max(width - indent.length - 2, EXCERPT_WIDTH.min), EXCERPT_WIDTH.max);
  const shown = excerpt(text, start, Math.min(end, text.length), room, githubActions);
  if (column === null) return `${gutter}${shown.text}\n`;
  const underline = chalk.bold[HUES[finding.severity]]("^".repeat(shown.length));
  return `${gutter}${shown.text}\n${gutter}${" ".repeat(shown.offset)}${underline}\n`;
}
