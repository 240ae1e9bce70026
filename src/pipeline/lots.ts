import { identityOf } from "../findings/fingerprint.ts";
import type { Located } from "../findings/types.ts";
import type { Target } from "../plan/types.ts";
import { compareFindings } from "../report/order.ts";
import { takesOneFile } from "../run/command/call.ts";
import type { Result } from "../run/types.ts";
import { append } from "../system/collections.ts";
import type { Project } from "./project.ts";

/** Where findings came from. */
export interface Origin {
  result: Result;
  /** The checked file that brought them on, where that can be told. */
  target: Target | undefined;
}

/** Findings on their way to the report, with one file and one origin. Most stages can judge them as a whole. */
export interface Lot extends Origin {
  file: string | null;
  findings: Located[];
  /** The place of each in the tool's own order. */
  indices: number[];
}

/** One finding of a lot, for a stage that looks at each. */
export interface Item extends Origin {
  finding: Located;
  index: number;
  identity?: string;
}

/** A lot for each result that names the file, in the tool's order. */
export function lotsByFile(results: Result[]): Map<string | null, Lot[]> {
  const files = new Map<string | null, Lot[]>();
  for (const result of results) {
    if (result.findings.length === 0) continue;
    const targets = new Map<string | null, Target>(result.targets.map((target) => [target.path, target]));
    const [first] = result.targets;
    // By the maker, and not by this call's size, which depends on the cache and the batches.
    const alone = result.targets.length === 1 && (takesOneFile(result.setup) || first?.path === "");
    const lotFor = (file: string | null): Lot => {
      const begun = files.get(file)?.at(-1);
      if (begun?.result === result) return begun;
      const lot: Lot = { result, target: alone ? first : targets.get(file), file, findings: [], indices: [] };
      append(files, file, lot);
      return lot;
    };
    let lot: Lot | undefined;
    (result.setup.maker.sort ? result.findings.toSorted(compareFindings) : result.findings).forEach(
      (finding, index) => {
        if (lot?.file !== finding.file) lot = lotFor(finding.file);
        lot.findings.push(finding);
        lot.indices.push(index);
      },
    );
  }
  return files;
}

export function itemsOf(lots: Lot[]): Item[] {
  const items: Item[] = [];
  for (const { result, target, findings, indices } of lots) {
    for (const [at, finding] of findings.entries()) items.push({ result, target, finding, index: indices[at] ?? at });
  }
  return items;
}

/** Keeps the order. */
export function lotsOf(items: Item[]): Lot[] {
  const lots: Lot[] = [];
  for (const { result, target, finding, index } of items) {
    const last = lots.at(-1);
    if (last?.result === result && last.target === target && last.file === finding.file) {
      last.findings.push(finding);
      last.indices.push(index);
    } else lots.push({ result, target, file: finding.file, findings: [finding], indices: [index] });
  }
  return lots;
}

export function keepIn(lot: Lot, wanted: (finding: Located) => boolean): Lot {
  const verdicts = lot.findings.map(wanted);
  const isKept = (_: unknown, at: number): boolean => verdicts[at] === true;
  return { ...lot, findings: lot.findings.filter(isKept), indices: lot.indices.filter(isKept) };
}

export function countIn(lots: Lot[]): number {
  return lots.reduce((total, lot) => total + lot.findings.length, 0);
}

export function identityFor(item: Item, { workspace }: Project): string {
  const { file, line } = item.finding;
  item.identity ??= identityOf(
    item.finding,
    file === null || line === null ? undefined : workspace.tree.source(file)?.line(line),
  );
  return item.identity;
}

/** The maker's place in the listed order, the checked file, and the place in the tool's output. */
export function orderOf({ result, target, index }: Item): [number, string, number] {
  const route = (target ?? result.targets[0])?.route;
  const step = route?.stages.flat().find((each) => each.setup === result.setup);
  return [step?.position ?? 0, result.setup.maker.scope === "project" ? result.setup.cwd : (target?.path ?? ""), index];
}
