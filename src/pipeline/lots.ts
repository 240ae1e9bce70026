import { identityOf } from "../findings/fingerprint.ts";
import type { Located } from "../findings/types.ts";
import type { Target } from "../plan/types.ts";
import { compareFindings } from "../report/order.ts";
import { takesOneFile } from "../run/command/call.ts";
import type { Result } from "../run/types.ts";
import { append, remember } from "../system/collections.ts";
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
}

/** One finding of a lot, for a stage that looks at each. */
export interface Item extends Origin {
  finding: Located;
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
    const all = inToolOrder(result);
    for (let start = 0, end = 0; start < all.length; start = end) {
      const { file } = all[start] as Located;
      end = endOfFile(all, start, file);
      const findings = all.slice(start, end);
      const begun = files.get(file)?.at(-1);
      if (begun?.result === result) for (const finding of findings) begun.findings.push(finding);
      else append(files, file, { result, target: alone ? first : targets.get(file), file, findings });
    }
  }
  return files;
}

function endOfFile(findings: Located[], start: number, file: string | null): number {
  let end = start + 1;
  while (end < findings.length && findings[end]?.file === file) end++;
  return end;
}

function inToolOrder({ findings, setup }: Result): Located[] {
  return setup.maker.sort ? findings.toSorted(compareFindings) : findings;
}

export function itemsOf(lots: Lot[]): Item[] {
  const items: Item[] = [];
  for (const { result, target, findings } of lots)
    for (const finding of findings) items.push({ result, target, finding });
  return items;
}

/** Keeps the order. */
export function lotsOf(items: Item[]): Lot[] {
  const lots: Lot[] = [];
  for (const { result, target, finding } of items) {
    const last = lots.at(-1);
    if (last?.result === result && last.target === target && last.file === finding.file) last.findings.push(finding);
    else lots.push({ result, target, file: finding.file, findings: [finding] });
  }
  return lots;
}

export function keepIn(lot: Lot, wanted: (finding: Located) => boolean): Lot {
  return { ...lot, findings: lot.findings.filter(wanted) };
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

const indices = new WeakMap<Result, Map<Located, number>>();

/** Its place in the tool's own order, which few runs ask for. */
export function indexOf({ result, finding }: Item): number {
  return remember(indices, result, () => new Map(inToolOrder(result).map((each, at) => [each, at]))).get(finding) ?? 0;
}

/** The maker's place in the listed order, the checked file, and the place in the tool's output. */
export function orderOf(item: Item): [number, string, number] {
  const { result, target } = item;
  const route = (target ?? result.targets[0])?.route;
  const step = route?.stages.flat().find((each) => each.setup === result.setup);
  const checked = result.setup.maker.scope === "project" ? result.setup.cwd : (target?.path ?? "");
  return [step?.position ?? 0, checked, indexOf(item)];
}
