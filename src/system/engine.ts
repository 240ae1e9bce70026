import { createRequire } from "node:module";
import type * as V8 from "node:v8";

/** The last V8 that is known to have the flags below. One that lacks a flag complains on stderr. */
const LAST_KNOWN_VERSION = 14;

/** Loaded on demand, since the usual run is over sooner without it. */
export function engine(): typeof V8 {
  return createRequire(import.meta.url)("node:v8") as typeof V8;
}

/**
 * For a command that is about to make many objects and keep them to its end. V8 would answer by collecting, which frees
 * nothing, and by a larger nursery, whose fresh pages cost more than they save. It affects the whole process.
 */
export function expectLastingObjects(): void {
  if (Number.parseInt(process.versions.v8, 10) > LAST_KNOWN_VERSION) return;
  engine().setFlagsFromString("--semi-space-growth-factor=1 --heap-growing-percent=1000");
}
