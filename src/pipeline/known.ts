import { join } from "node:path";
import { BASELINE_NAME, readBaseline } from "../config/baseline.ts";
import { groupBy } from "../system/collections.ts";
import { toProjectPath } from "../system/paths.ts";
import { overrulesHiding } from "./blocking.ts";
import { countIn, type Item, identityFor, itemsOf, type Lot, lotsOf } from "./lots.ts";
import type { Project } from "./project.ts";

/** How many copies there are of each finding, by `knownKey`. */
export type Counts = Map<string, number>;

/** What the base of `--since` has. */
export interface OldSide {
  counts: Counts;
  /** The `surroundingsOf` all its findings. */
  surroundings: Set<string>;
}

/** Adds to `old` whatever is needed to judge these findings. */
export type Lookup = (lots: Lot[], old: OldSide) => Promise<void>;

/** The distances, above and below a finding, of the lines that are compared. */
const DISTANCES = [1, 2, 4, 8];

/** Hides the findings that the baseline lists, or that the base of `--since` has too. */
export class Known {
  hidden = 0;
  private readonly project: Project;
  private readonly lookUpBase: Lookup | undefined;
  private readonly baseline: Counts = new Map();
  private readonly base: OldSide = { counts: new Map(), surroundings: new Set() };
  private readonly seen: Counts = new Map();

  constructor(project: Project, lookUpBase?: Lookup) {
    this.project = project;
    this.lookUpBase = lookUpBase;
    const path = join(project.workspace.root, BASELINE_NAME);
    const entries =
      project.options.baseline === false ? [] : readBaseline(path, toProjectPath(project.runtime.cwd, path));
    for (const { file, identity } of entries ?? []) count(this.baseline, knownKey(file, identity));
  }

  async pass(lots: Lot[]): Promise<Lot[]> {
    if (lots.length > 0) await this.lookUpBase?.(lots, this.base);
    const fresh = this.sift(lots, this.seen);
    this.hidden += countIn(lots) - countIn(fresh);
    return fresh;
  }

  /** For a look ahead, which must not use up what is known. */
  preview(lots: Lot[]): Lot[] {
    return this.sift(lots, new Map());
  }

  private sift(lots: Lot[], seen: Counts): Lot[] {
    if (this.baseline.size + this.base.counts.size === 0) return lots;
    const items = itemsOf(lots);
    const fresh = new Set<Item>();
    const byKey = groupBy(items, (item) => knownKey(item.finding.file, identityFor(item, this.project)));
    for (const [key, copies] of byKey) {
      const known = Math.max(this.baseline.get(key) ?? 0, this.base.counts.get(key) ?? 0);
      const inDoubt = this.base.counts.has(key) && copies.length > known;
      for (const item of inDoubt ? this.oldestFirst(key, copies) : copies)
        if (count(seen, key) > known) fresh.add(item);
    }
    const { events } = this.project.runtime;
    return lotsOf(
      items.filter((item) => fresh.has(item) || overrulesHiding(item.finding, item.result.setup.maker, events)),
    );
  }

  /** Of several copies of one fault, the new one is that whose neighbouring lines the base knows least. */
  private oldestFirst(key: string, copies: Item[]): Item[] {
    const likeness = (item: Item): number =>
      surroundingsOf(key, item, this.project).filter((each) => this.base.surroundings.has(each)).length;
    return copies
      .map((item) => ({ item, likeness: likeness(item) }))
      .sort((a, b) => b.likeness - a.likeness)
      .map(({ item }) => item);
  }
}

export function surroundingsOf(key: string, { finding: { file, line } }: Item, { workspace }: Project): string[] {
  const source = file === null ? undefined : workspace.tree.source(file);
  if (!source || line === null) return [];
  // The start of a line is enough, and a minified file's line has no end.
  const textAt = (offset: number): string =>
    source
      .line(line + offset)
      ?.slice(0, 200)
      .trim() ?? "";
  return DISTANCES.flatMap((distance) => [-distance, distance]).map((offset) => `${key}\0${offset}\0${textAt(offset)}`);
}

export function knownKey(file: string | null, identity: string): string {
  return `${identity}${file ?? ""}`;
}

export function count(counts: Counts, key: string): number {
  const copies = (counts.get(key) ?? 0) + 1;
  counts.set(key, copies);
  return copies;
}
