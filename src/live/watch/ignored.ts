import { readFileSync } from "node:fs";
import { join } from "node:path";
import ignore, { type Ignore } from "ignore";
import { remember } from "../../system/collections.ts";
import { attempt } from "../../system/failure.ts";
import { nameOf, parentOf } from "../../system/paths.ts";

const NEVER_ENTERED = new Set([".git", ".hg", ".svn", ".jj", "node_modules", "__pycache__"]);

/**
 * Whether the .gitignore files rule out a project path itself, whatever they say of its folders. This only saves
 * watching: what gets checked is for `check`'s own listing to say.
 */
export function ignoreTest(root: string): (path: string, isFolder: boolean) => boolean {
  const rules = new Map<string, Ignore | undefined>();
  const rulesOf = (folder: string): Ignore | undefined =>
    remember(rules, folder, () => {
      const text = attempt(() => readFileSync(join(root, folder, ".gitignore"), "utf8"));
      return text ? ignore({ ignorecase: false, allowRelativePaths: true }).add(text) : undefined;
    });
  return (path, isFolder) => {
    if (NEVER_ENTERED.has(nameOf(path))) return true;
    for (let folder = parentOf(path); ; folder = parentOf(folder)) {
      const verdict = rulesOf(folder)?.test(path.slice(folder === "" ? 0 : folder.length + 1) + (isFolder ? "/" : ""));
      if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
      if (folder === "") return false;
    }
  };
}
