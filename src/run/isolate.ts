import type { Setup, Target } from "../plan/types.ts";
import { nameOf } from "../system/paths.ts";
import { matches } from "../system/patterns.ts";
import type { Site } from "./types.ts";

const NOT_IN_WORD = /[^A-Za-z\d_]+/;

/** Whether the file may pull in others, so that the rest of its call could change its findings. */
export function reachesOut({ maker }: Setup, path: string, { workspace }: Site): boolean {
  return maker.isolate !== undefined && matches(maker.isolate, workspace.tree.source(path)?.text ?? "");
}

/** The files that need a call of their own: those that reach out, and have in their text the name of another. */
export function toIsolate(setup: Setup, targets: Target[], site: Site): Set<Target> {
  if (setup.maker.isolate === undefined) return new Set();
  // By words, since a script may quote or escape a name in many ways.
  const names = targets.map((target) => ({ target, words: nameOf(target.path).split(NOT_IN_WORD).filter(Boolean) }));
  const namesAnother = (target: Target): boolean => {
    const text = new Set(site.workspace.tree.source(target.path)?.text.split(NOT_IN_WORD));
    return names.some((name) => name.target !== target && name.words.every((word) => text.has(word)));
  };
  return new Set(targets.filter((target) => reachesOut(setup, target.path, site) && namesAnother(target)));
}
