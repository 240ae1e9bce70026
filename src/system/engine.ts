// The two tunings here affect the whole process, so only the command calls them, never the library.
import { createRequire } from "node:module";
import type * as V8 from "node:v8";

/** Loaded on demand, since the usual run is over sooner without it. */
export function engine(): typeof V8 {
  return createRequire(import.meta.url)("node:v8") as typeof V8;
}

/**
 * For a run that is about to make many objects and keep them to its end. V8 would answer by collecting, which frees
 * nothing, and by a larger nursery, whose fresh pages cost more than they save.
 */
export function expectLastingObjects(): void {
  if (isAmong(11, 14)) engine().setFlagsFromString("--semi-space-growth-factor=1 --heap-growing-percent=1000");
}

/**
 * For a run whose linters need the cores. On a few thousand findings V8's optimiser takes more of those than it saves,
 * so it is told to wait for work that is some twenty times longer.
 */
export function optimiseLater(): void {
  if (process.versions.v8.startsWith("11.3.")) engine().setFlagsFromString("--interrupt-budget=1500000");
  else if (isAmong(12, 14)) engine().setFlagsFromString("--invocation-count-for-turbofan=60000");
}

/** The flags were tried in these versions of V8. One that lacks a flag complains on stderr. */
function isAmong(first: number, last: number): boolean {
  const version = Number.parseInt(process.versions.v8, 10);
  return version >= first && version <= last;
}
