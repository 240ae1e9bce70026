import { join } from "node:path";
import { UserError } from "../errors.ts";
import { type RawNames, splitNames } from "../files/names.ts";
import type { View } from "../files/tree.ts";
import { type Git, gitLine } from "./git.ts";
import { type Change, filteredFiles, isRegular, rawDiff, readBlobs, untrackedFiles } from "./objects.ts";
import { readRegular } from "./staged.ts";

export interface Base {
  view: View;
  /** The files that differ from the base, by their new names. */
  changed: Set<string>;
  /** Whether anything differs at all, a deleted file included. */
  differs: boolean;
  /** The old name of each renamed file. */
  renames: Map<string, string>;
}

/** Pairing costs the product of the two counts. */
const MAX_RENAME_PAIRS = 10_000;

export async function mergeBase(git: Git, revision: string): Promise<string> {
  const resolve = (name: string): Promise<string | undefined> =>
    gitLine(git, ["rev-parse", "--verify", "--quiet", "--end-of-options", `${name}^{commit}`]).catch(() => undefined);
  const [wanted, head] = await Promise.all([resolve(revision), resolve("HEAD")]);
  // Before the first commit, everything is new.
  if (!head && revision === "HEAD")
    return (await git(["hash-object", "-t", "tree", "--stdin"], { input: "" })).toString().trim();
  const base = wanted && (await gitLine(git, ["merge-base", wanted, head ?? wanted]).catch(() => undefined));
  if (base) return base;
  const shallow = (await gitLine(git, ["rev-parse", "--is-shallow-repository"])) === "true";
  const [, remote, branch] = /^(origin|upstream)\/([^~^@]+)/.exec(revision) ?? [];
  const named = remote ? ` ${remote} +refs/heads/${branch}:refs/remotes/${remote}/${branch}` : "";
  const local =
    !remote && !wanted && /^(?!HEAD|[\da-f]{7,}$)[\w./-]+$/.test(revision) ? ` origin ${revision}:${revision}` : "";
  const fetch = `git fetch${shallow ? " --unshallow" : ""}${named}${local}`;
  const cause = wanted ? `${revision} and HEAD have no common commit` : `there is no revision ${revision}`;
  const cure = shallow || !wanted ? `; to get it, run: ${fetch}` : "";
  throw new UserError(`--since: ${cause}${shallow ? " in this shallow clone" : ""}${cure}`);
}

/** The base commit, as a difference from the disk. With `staged`, the index is the new side. */
export async function readBase(git: Git, root: string, base: string, staged: boolean, raw: RawNames): Promise<Base> {
  const [toDisk, toNew, others] = await Promise.all([
    rawDiff(git, "diff-index", [base], raw),
    rawDiff(git, "diff-index", ["-M", "-l", "0", "--diff-filter=R", ...(staged ? ["--cached"] : []), base], raw),
    untrackedFiles(git, raw),
  ]);
  const blobs = new Map(toDisk.flatMap(({ path, oldBlob }) => (oldBlob ? [[path, oldBlob] as const] : [])));
  const overlay: View["overlay"] = new Map();
  // Git also names files that were only touched.
  for (const [path, content] of await readBlobs(git, blobs)) {
    if (!readRegular(join(root, path))?.equals(content)) overlay.set(path, content);
  }
  for (const { path, oldBlob, newBlob } of toDisk) if (!oldBlob && newBlob) overlay.set(path, null);
  const edited = toDisk.filter(({ path, newBlob }) => newBlob && overlay.has(path));
  const changed = new Set([...edited.map(({ path }) => path), ...others]);
  // A stored pointer is not the old text, so such a file counts as new.
  for (const path of await filteredFiles(git, [...overlay.keys()])) overlay.set(path, null);

  const renames = new Map(toNew.map((change) => [change.path, change.oldPath]));
  const untracked = new Set(others.filter((path) => !blobs.has(path)));
  if (!staged) pairUntracked(root, toDisk, [...untracked], overlay, renames);
  const list = async (): Promise<string[]> =>
    splitNames(await git(["ls-tree", "-r", "-z", base]), new Map())
      .filter(isRegular)
      .map((entry) => entry.slice(entry.indexOf("\t") + 1));
  return { view: { overlay, untracked, list }, changed, differs: overlay.size + others.length > 0, renames };
}

/** Git sees no rename in a plain `mv`, whose new name is not in the index yet. */
function pairUntracked(
  root: string,
  changes: Change[],
  untracked: string[],
  old: View["overlay"],
  renames: Map<string, string>,
): void {
  const taken = new Set(renames.values());
  const gone = changes.filter(({ status, path }) => status === "D" && old.get(path) && !taken.has(path));
  if (gone.length === 0 || gone.length * untracked.length > MAX_RENAME_PAIRS) return;
  const linesOf = (content: Buffer | null | undefined): Set<string> => new Set(content?.toString("latin1").split("\n"));
  const candidates = new Map(gone.map(({ path }) => [path, linesOf(old.get(path))]));
  for (const path of untracked) {
    const lines = linesOf(readRegular(join(root, path)));
    let best = { path: "", share: 0.5 };
    for (const [oldPath, oldLines] of candidates) {
      const share = [...lines].filter((line) => oldLines.has(line)).length / Math.max(lines.size, oldLines.size);
      if (share > best.share) best = { path: oldPath, share };
    }
    if (candidates.delete(best.path)) renames.set(path, best.path);
  }
}
