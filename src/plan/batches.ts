import type { Job, Setup, Target } from "./types.ts";

/** What a call is expected to take: `start` milliseconds, and `perByte` more for each byte of its files. */
export interface Pace {
  start: number;
  perByte: number;
}

/** Files that are due for one setup and could share a call. */
export interface Work {
  setup: Setup;
  targets: Target[];
  pace: Pace;
  /** The bytes that the file names of one call may take. */
  room: number;
  /** False where the tool's results, or its own use of the cores, call for one call. */
  divisible: boolean;
}

/** Linux takes 2 MiB in all, but a wrapper may pass everything on as one word, which ends at 128 KiB. */
export function commandRoom(program: string, platform: NodeJS.Platform): number {
  if (platform !== "win32") return 96 * 1024;
  // cmd.exe stops at 8,191 characters, and quoting doubles some of them.
  return /\.(?:cmd|bat)$/i.test(program) ? 4000 : 28_000;
}

/** Opening a file costs a tool about as much as this many bytes of it. */
const BYTES_PER_FILE = 300;

export function weightOf(targets: Target[]): number {
  return targets.reduce((sum, target) => sum + target.size + BYTES_PER_FILE, 0);
}

/** Cuts work into calls, longest first, so that the cores finish together and no tool starts more often than pays. */
export function toJobs(works: Work[], cores: number): Job[] {
  const costOf = (pace: Pace, targets: Target[]): number => pace.start + pace.perByte * weightOf(targets);
  const total = works.reduce((sum, work) => sum + costOf(work.pace, work.targets), 0);
  const jobs = works.flatMap(({ setup, targets, pace, room, divisible }) => {
    const busy = pace.perByte * weightOf(targets);
    // Two calls a core leave room for a wrong estimate; each must be worth several starts.
    const wanted = Math.min(Math.round((2 * cores * busy) / total), Math.floor(busy / (4 * pace.start)));
    const least = Math.min(cores, Math.floor(busy / pace.start), Math.round((cores * busy) / total));
    const count = divisible && cores > 1 ? Math.max(1, least, wanted) : 1;
    return divide(targets, count)
      .flatMap((part) => cutToFit(part, room))
      .map((part) => ({ setup, targets: part, cost: costOf(pace, part) }));
  });
  return jobs.sort((a, b) => b.cost - a.cost);
}

/** Into parts of equal weight: the largest file first, each to the lightest part. */
function divide(targets: Target[], count: number): Target[][] {
  if (count === 1) return [targets];
  const parts = Array.from({ length: Math.min(count, targets.length) }, () => ({ weight: 0, targets: [] as Target[] }));
  for (const target of targets.toSorted((a, b) => b.size - a.size)) {
    const lightest = parts.reduce((a, b) => (b.weight < a.weight ? b : a));
    lightest.weight += target.size + BYTES_PER_FILE;
    lightest.targets.push(target);
  }
  return parts.map((part) => part.targets.sort((a, b) => (a.path < b.path ? -1 : 1)));
}

function cutToFit(targets: Target[], room: number): Target[][] {
  // Each name also takes a pointer, a terminator and perhaps "./".
  const bytesOf = (target: Target): number => Buffer.byteLength(target.path) + 11;
  if (room === Number.POSITIVE_INFINITY || targets.length === 1) return [targets];
  const total = targets.reduce((sum, target) => sum + bytesOf(target), 0);
  const even = total / Math.ceil(total / room);
  const parts: Target[][] = [];
  let used = Number.POSITIVE_INFINITY;
  for (const target of targets) {
    if (used >= even || used + bytesOf(target) > room) {
      parts.push([]);
      used = 0;
    }
    parts.at(-1)?.push(target);
    used += bytesOf(target);
  }
  return parts;
}
