import { join } from "node:path";
import { BASELINE_NAME, readBaseline } from "../config/baseline.ts";
import { toProjectPath } from "../system/paths.ts";
import type { Project } from "./project.ts";
import { type Item, identityFor } from "./sieve.ts";

/** How many copies there are of each finding, by `knownKey`. */
export type Counts = Map<string, number>;

/** Adds to `counts` whatever is needed to judge these findings. */
export type Lookup = (items: Item[], counts: Counts) => Promise<void>;

/** Hides the findings that the baseline lists, or that the base of `--since` has too. */
export class Known {
  hidden = 0;
  private readonly project: Project;
  private readonly lookUpBase: Lookup | undefined;
  private readonly baseline: Counts = new Map();
  private readonly base: Counts = new Map();
  private readonly seen: Counts = new Map();

  constructor(project: Project, lookUpBase?: Lookup) {
    this.project = project;
    this.lookUpBase = lookUpBase;
    const path = join(project.workspace.root, BASELINE_NAME);
    const entries =
      project.options.baseline === false ? [] : readBaseline(path, toProjectPath(project.runtime.cwd, path));
    for (const { file, identity } of entries ?? []) count(this.baseline, knownKey(file, identity));
  }

  async pass(items: Item[]): Promise<Item[]> {
    if (items.length > 0) await this.lookUpBase?.(items, this.base);
    const fresh = this.sift(items, this.seen);
    this.hidden += items.length - fresh.length;
    return fresh;
  }

  /** For a look ahead, which must not use up what is known. */
  preview(items: Item[]): Item[] {
    return this.sift(items, new Map());
  }

  private sift(items: Item[], seen: Counts): Item[] {
    if (this.baseline.size + this.base.size === 0) return items;
    return items.filter((item) => {
      const key = knownKey(item.finding.file, identityFor(item, this.project));
      return count(seen, key) > Math.max(this.baseline.get(key) ?? 0, this.base.get(key) ?? 0);
    });
  }
}

export function knownKey(file: string | null, identity: string): string {
  return `${identity}${file ?? ""}`;
}

export function count(counts: Counts, key: string): number {
  const copies = (counts.get(key) ?? 0) + 1;
  counts.set(key, copies);
  return copies;
}
