import { type Dirent, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import ignore, { type Ignore } from "ignore";
import { UserError } from "../errors.ts";
import { decode } from "../system/decode.ts";
import { attempt, describeError, isAbsent } from "../system/failure.ts";
import { childOf, parentOf } from "../system/paths.ts";
import { type RawNames, rawPath, spellName } from "./names.ts";

type Rules = { folder: string; ignored: Ignore }[];

const NEVER_ENTERED = new Set([".git", ".hg", ".svn", ".jj", "node_modules", "__pycache__"]);

/** Lists a folder without git, honouring .gitignore files. The folder itself is listed even if they ignore it. */
export function walk(root: string, start: string, raw: RawNames): string[] {
  const files: string[] = [];
  const visit = (folder: string, outer: Rules): void => {
    const entries = entriesOf(root, folder, raw);
    const has = (name: string): boolean => entries.some((entry) => entry.name.toString() === name);
    if (folder !== start && has("pyvenv.cfg")) return;
    const rules = has(".gitignore") ? withRulesOf(root, folder, outer) : outer;
    for (const entry of entries) {
      const path = spellName(
        Buffer.concat([raw.get(folder) ?? Buffer.from(folder), ...joint(folder), entry.name]),
        raw,
      );
      if (NEVER_ENTERED.has(entry.name.toString())) continue;
      if (entry.isDirectory() && !isIgnored(`${path}/`, rules)) visit(path, rules);
      else if (entry.isFile() && !isIgnored(path, rules)) files.push(path);
    }
  };
  const inherited = start === "" ? [] : rulesDownTo(root, parentOf(start));
  visit(start, isIgnored(`${start}/`, inherited) ? [] : inherited);
  return files;
}

function entriesOf(root: string, folder: string, raw: RawNames): Dirent<Buffer>[] {
  try {
    const path = rawPath(root, raw.get(folder) ?? Buffer.from(folder));
    return readdirSync(path, { withFileTypes: true, encoding: "buffer" });
  } catch (error) {
    if (isAbsent(error)) return [];
    throw new UserError(
      `cannot list ${join(root, folder)}: ${describeError(error)}; add it to a .gitignore to skip it`,
    );
  }
}

function joint(folder: string): Buffer[] {
  return folder === "" ? [] : [Buffer.from("/")];
}

function rulesDownTo(root: string, folder: string): Rules {
  return withRulesOf(root, folder, folder === "" ? [] : rulesDownTo(root, parentOf(folder)));
}

function withRulesOf(root: string, folder: string, outer: Rules): Rules {
  const path = join(root, childOf(folder, ".gitignore"));
  const bytes = attempt(() => statSync(path).isFile() && readFileSync(path));
  if (!bytes) return outer;
  return [
    { folder, ignored: ignore({ ignorecase: false, allowRelativePaths: true }).add(decode(bytes).text) },
    ...outer,
  ];
}

/** The nearest file that speaks of the path decides. */
function isIgnored(path: string, rules: Rules): boolean {
  for (const { folder, ignored } of rules) {
    const verdict = ignored.test(folder === "" ? path : path.slice(folder.length + 1));
    if (verdict.ignored || verdict.unignored) return verdict.ignored;
  }
  return false;
}
