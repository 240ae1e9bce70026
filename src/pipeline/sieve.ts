import type { Settings } from "../config/layers.ts";
import { quietMessagesOf } from "../config/maker.ts";
import { detectFiletype } from "../files/filetype.ts";
import { MENTIONS_LINTMUX } from "../files/sniff.ts";
import { identityOf } from "../findings/fingerprint.ts";
import { type Directive, directiveFor, readIgnores } from "../findings/inline-ignore.ts";
import { quietFilter } from "../findings/quiet.ts";
import type { Located } from "../findings/types.ts";
import type { Setup, Target } from "../plan/types.ts";
import { compareFindings } from "../report/order.ts";
import { configTest } from "../run/place.ts";
import type { Result } from "../run/types.ts";
import { remember } from "../system/collections.ts";
import { ruleMatcher } from "../system/globs.ts";
import { homeFolder, isWithin } from "../system/paths.ts";
import { withinDeadline } from "../system/patterns.ts";
import { Ignores } from "./ignores.ts";
import type { Project } from "./project.ts";

/** A finding on its way to the report. */
export interface Item {
  finding: Located;
  result: Result;
  /** The checked file that brought it on, where that can be told. */
  target: Target | undefined;
  /** Its place in the tool's own order. */
  index: number;
  identity?: string;
}

interface FileRules {
  settings: Settings;
  directives: Directive[];
}

/** Hides what the config and the sources ask to be hidden. */
export class Sieve {
  hidden = 0;
  readonly used = new Set<Directive>();
  private readonly project: Project;
  private readonly files = new Map<string | null, FileRules>();
  private readonly filters = new Map<Settings, Map<string, ReturnType<typeof quietFilter>>>();
  private readonly setUpTests = new Map<Setup, (path: string) => boolean>();
  /** Findings outside their checked file, which a later round may bring again. */
  private readonly strays = new Set<string>();

  constructor(project: Project) {
    this.project = project;
  }

  /** What is left comes sorted, each finding once. */
  pass(results: Result[]): Item[] {
    const items = itemsOf(results).sort((a, b) => compareFindings(a.finding, b.finding) || compareSources(a, b));
    const distinct = items.filter((item, at) => {
      const before = items[at - 1];
      if (before && compareFindings(before.finding, item.finding) === 0) return false;
      if (!item.target || item.finding.file === item.target.path || item.target.path === "") return true;
      const key = JSON.stringify(item.finding);
      return !this.strays.has(key) && this.strays.add(key);
    });
    const files = new Set<string>();
    for (const { finding } of distinct) if (finding.file !== null) files.add(finding.file);
    const ignores = new Ignores(this.project, [files]);
    const ignored = new Set<string | null>(
      [...files].filter((file) => ignores.has(file, this.rulesFor(file).settings)),
    );
    const open = distinct.filter(
      (item) => !this.isWaived(item) && !ignored.has(item.finding.file) && !this.isUnasked(item.finding, item.result),
    );
    const quieten = (): Item[] => open.filter((item) => !this.filterFor(item)?.(item.finding));
    const kept = open.some((item) => this.filterFor(item)) ? withinDeadline(open.length * 100, quieten) : open;
    this.hidden += distinct.length - kept.length;
    return kept;
  }

  rulesFor(path: string | null): FileRules {
    return remember(this.files, path, () => {
      const { config, workspace, options } = this.project;
      if (path === null) return { settings: this.project.settings, directives: [] };
      const settings = config.forFile(path);
      const facts = workspace.facts.of(path);
      const source = facts.flags & MENTIONS_LINTMUX ? workspace.tree.source(path) : undefined;
      const directives = source ? readIgnores(source, options.filetype ?? detectFiletype(path, facts, settings)) : [];
      return { settings, directives };
    });
  }

  /** By an inline ignore, which then counts as used. */
  private isWaived({ finding }: Item): boolean {
    const { directives } = this.rulesFor(finding.file);
    if (directives.length === 0) return false;
    const fitting = directiveFor(directives, finding);
    for (const directive of fitting) this.used.add(directive);
    return fitting.length > 0;
  }

  private filterFor({ finding, target }: Item): ReturnType<typeof quietFilter> {
    const rules = this.rulesFor(finding.file);
    const inside = finding.file !== null && isWithin("", finding.file);
    const settings = inside ? rules.settings : (target?.route.settings ?? rules.settings);
    return remember(
      remember(this.filters, settings, () => new Map()),
      finding.maker,
      () => {
        const { workspace, runtime } = this.project;
        const place = { root: workspace.root, cwd: runtime.cwd, home: homeFolder(runtime.env) };
        return quietFilter(quietMessagesOf(finding.maker, settings), place);
      },
    );
  }

  /** A blocking error, or one in the tool's set-up, always shows: the files asked for may not have been checked. */
  private isUnasked({ file, rule, severity }: Located, { setup, targets }: Result): boolean {
    const { project } = this;
    const isBuild = (targets[0]?.path ?? "") === "";
    if (setup.maker.scope !== "project" || file === null || isBuild || project.options.since !== undefined)
      return false;
    if (project.asked(file) && (!project.staged || project.staged.changed.has(file))) return false;
    if (!project.staged && project.request.folders.includes("")) return false;
    if (
      severity === "error" &&
      setup.maker.blocking_rules?.some((glob) => (glob === "" ? rule === null : ruleMatcher(glob)(rule ?? "")))
    )
      return false;
    return !remember(this.setUpTests, setup, () => configTest(setup.maker))(file);
  }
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

function compareSources(a: Item, b: Item): number {
  const [first, second] = [a.target?.path ?? "", b.target?.path ?? ""];
  return first === second ? a.index - b.index : first < second ? -1 : 1;
}

function itemsOf(results: Result[]): Item[] {
  const items: Item[] = [];
  for (const result of results) {
    if (result.findings.length === 0) continue;
    const { maker } = result.setup;
    const targets = new Map<string | null, Target>(result.targets.map((target) => [target.path, target]));
    const [first] = result.targets;
    const alone = result.targets.length === 1 && (maker.scope !== "project" || first?.path === "");
    const findings = maker.sort ? result.findings.toSorted(compareFindings) : result.findings;
    for (const [index, finding] of findings.entries()) {
      items.push({ finding, result, target: alone ? first : targets.get(finding.file), index });
    }
  }
  return items;
}
