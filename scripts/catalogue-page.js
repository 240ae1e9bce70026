// Writes docs/catalogue.md from makers/; with --print, to standard output.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { parse } from "smol-toml";

const folder = new URL("../makers/", import.meta.url);
const makers = readdirSync(folder)
  .map((file) => ({ name: file.replace(/\.toml$/, ""), ...parse(readFileSync(new URL(file, folder), "utf8")) }))
  .sort((a, b) => (a.name < b.name ? -1 : 1));
const filetypes = [...new Set(makers.flatMap((maker) => maker.filetypes ?? []))].filter((name) => name !== "*").sort();
const programs = new Set(makers.filter((maker) => !maker.in_process).map((maker) => maker.exe ?? maker.name));

const cell = (text = "") => text.replace(/[|<]/g, "\\$&");
const code = (text) => (text ? `\`${text.replaceAll("|", "\\|")}\`` : "");

function whenItRuns({ default: rule, executes_source: executes }) {
  if (executes) return "if named; it executes the file";
  const [marker] = rule?.when ?? [];
  const chosen = marker && `with ${code(marker.split(": ")[0])}${rule.when.length > 1 ? " or the like" : ""}`;
  const fallback = rule?.rank !== undefined && (rule.beside ? "always" : "as a fallback");
  const needs = rule?.needs && fallback ? ` (needs ${code(rule.needs[0].split(": ")[0])})` : "";
  return ([chosen, fallback].filter(Boolean).join("; ") || "if named") + needs;
}

function makerRow(maker) {
  const name = maker.homepage ? `[${maker.name}](${maker.homepage})` : maker.name;
  const can = [maker.fix_args && "fixes", (maker.cache ?? "none") !== "none" && "cached"].filter(Boolean).join(", ");
  const install = maker.in_process ? "built in" : code(maker.install);
  return `| ${name} | ${cell(maker.description)} | ${whenItRuns(maker)} | ${can} | ${maker.tested_version ?? ""} | ${install} |`;
}

function filetypeRow(filetype) {
  const own = makers.filter((maker) => maker.filetypes?.includes(filetype));
  const isFallback = (maker) =>
    maker.default?.rank !== undefined &&
    !maker.executes_source &&
    (maker.default.filetypes?.includes(filetype) ?? true);
  const chain = own
    .filter((maker) => isFallback(maker) && !maker.default.beside)
    .sort((a, b) => a.default.rank - b.default.rank);
  const names = (list, joint) => list.map((maker) => maker.name).join(joint);
  return `| ${filetype} | ${names(chain, ", else ")} | ${names(
    own.filter((maker) => !chain.includes(maker)),
    ", ",
  )} |`;
}

const page = `# The catalogue

${makers.length} makers, for ${programs.size} programs and ${filetypes.length} filetypes. Each is [tested](testing-makers.md) against its real tool.
\`node scripts/catalogue-page.js\` writes this page from \`makers/\`; \`filetypes.toml\` says how a file gets its filetype.

## By filetype

A project's own choice of tool, shown by that tool's config file, comes first. Where there is none, the first installed
fallback runs, set to report real faults only.

| Filetype | Fallbacks | Others |
|---|---|---|
${filetypes.map(filetypeRow).join("\n")}

## By maker

| Maker | Checks | Runs | Also | Tested with | Install |
|---|---|---|---|---|---|
${makers.map(makerRow).join("\n")}
`;
if (process.argv.includes("--print")) process.stdout.write(page);
else writeFileSync(new URL("../docs/catalogue.md", import.meta.url), page);
