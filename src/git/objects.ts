import { UserError } from "../errors.ts";
import { type RawNames, splitNames } from "../files/names.ts";
import type { Git } from "./git.ts";

/** One line of git's raw diff. A side that is absent, or no regular file, has no blob. */
export interface Change {
  status: string;
  path: string;
  /** The same as `path`, unless it was renamed. */
  oldPath: string;
  oldBlob: string | undefined;
  /** All zeros where the content is only on disk. */
  newBlob: string | undefined;
}

export async function rawDiff(git: Git, command: string, args: string[], raw: RawNames): Promise<Change[]> {
  const options = ["--raw", "-z", "--no-abbrev", "--no-ext-diff", "--ignore-submodules=all"];
  const fields = splitNames(await git([command, ...options, ...args, "--"]), raw);
  const changes: Change[] = [];
  for (let at = 0; at < fields.length; ) {
    const [oldMode = "", newMode = "", oldBlob, newBlob, score = ""] = (fields[at++] ?? "").slice(1).split(" ");
    const oldPath = fields[at++] ?? "";
    const path = /^[RC]/.test(score) ? (fields[at++] ?? "") : oldPath;
    changes.push({
      status: score.charAt(0),
      path,
      oldPath,
      oldBlob: isRegular(oldMode) ? oldBlob : undefined,
      newBlob: isRegular(newMode) ? newBlob : undefined,
    });
  }
  return changes;
}

export function isRegular(mode: string): boolean {
  return mode.startsWith("100");
}

/** Takes paths with their blob ids, and gives the same paths with their content. */
export async function readBlobs(git: Git, blobs: Map<string, string>): Promise<Map<string, Buffer>> {
  const contents = new Map<string, Buffer>();
  if (blobs.size === 0) return contents;
  const output = await git(["cat-file", "--batch"], { input: `${[...blobs.values()].join("\n")}\n` });
  let at = 0;
  for (const path of blobs.keys()) {
    const start = output.indexOf(10, at) + 1;
    const [, kind, size] = output.toString("latin1", at, start - 1).split(" ");
    if (kind !== "blob") throw new UserError(`git lacks the content of ${path}; run "git fetch"`);
    contents.set(path, output.subarray(start, start + Number(size)));
    at = start + Number(size) + 1;
  }
  return contents;
}

export async function untrackedFiles(git: Git, raw: RawNames): Promise<string[]> {
  const names = splitNames(await git(["ls-files", "-z", "--others", "--exclude-standard"]), raw);
  return names.filter((name) => !name.endsWith("/"));
}

/** Those that git stores through a filter (LFS, encryption), so that their blob is not their text. */
export async function filteredFiles(git: Git, paths: string[]): Promise<Set<string>> {
  if (paths.length === 0) return new Set();
  const output = await git(["check-attr", "-z", "--stdin", "filter"], { input: `${paths.join("\0")}\0` });
  const values = output.toString("utf8").split("\0");
  return new Set(paths.filter((_, index) => !["unspecified", "unset"].includes(values[3 * index + 2] ?? "unset")));
}
