import { resolve } from "node:path";
import type { Workspace } from "../../files/workspace.ts";
import { digest } from "../../system/hash.ts";
import { childOf, isWithin, parentOf, toProjectPath } from "../../system/paths.ts";

const SEARCH_FLAG = /^(?:-I|-isystem|-iquote|-idirafter)(.*)$/s;
const SHADOW_DEPTH = 3;

/** The prerequisites of a Makefile rule, as compilers write it. */
export function readMakeRule(rule: string): string[] {
  const words = rule.replace(/\\\r?\n/g, " ").match(/(?:\\[ #]|\S)+/g) ?? [];
  return words
    .slice(words.findIndex((word) => word.endsWith(":")) + 1)
    .filter((word) => !word.endsWith(":"))
    .map((word) => word.replace(/\\([ #])/g, "$1").replaceAll("$$", "$"));
}

/** Covers what the compiler read, and any file that it would now find first. */
export function dependencyDigest(
  paths: string[],
  flags: string[],
  cwd: string,
  { root, tree, facts }: Workspace,
): string {
  const searched = flags.flatMap((flag, at) => {
    const joined = SEARCH_FLAG.exec(flag)?.[1];
    return joined === undefined ? [] : [toProjectPath(root, resolve(root, cwd, joined || (flags[at + 1] ?? "")))];
  });
  const parts = new Set(paths.flatMap((path) => path.split("/")));
  const rivals = new Set<string>();
  const look = (folder: string, depth: number): void => {
    for (const name of tree.entries(folder)) {
      const path = childOf(folder, name);
      if (!parts.has(name)) continue;
      rivals.add(path);
      if (depth < SHADOW_DEPTH) look(path, depth + 1);
    }
  };
  const own = paths.filter((path) => isWithin("", path)).map(parentOf);
  for (const folder of new Set([...own, ...searched])) look(folder, 1);
  const state = (path: string): string => (tree.view.untracked?.has(path) ? "absent" : facts.id(path));
  return digest(
    JSON.stringify([paths.map(state), [...rivals].sort().map((path) => [path, tree.view.untracked?.has(path)])]),
  );
}
