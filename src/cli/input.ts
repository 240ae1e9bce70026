import { readFileSync, statSync } from "node:fs";
import { UserError } from "../errors.ts";
import { describeError } from "../system/failure.ts";
import { MIB } from "../system/limits.ts";
import { readUpTo } from "../system/read.ts";

/** A file or a pipe that the user named; with no path, standard input. */
export function readInput(path: string | undefined, maxBytes: number): Buffer {
  try {
    const stats = path === undefined ? undefined : statSync(path);
    if (stats && stats.size > maxBytes) throw new Error(`it is larger than the limit of ${maxBytes / MIB} MiB`);
    return path && stats?.isFile() && stats.size > 0 ? readFileSync(path) : readUpTo(path, maxBytes);
  } catch (error) {
    throw new UserError(`cannot read ${path ?? "standard input"}: ${describeError(error)}`);
  }
}
