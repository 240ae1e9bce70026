import type { Settings } from "../config/layers.ts";
import { quietMessagesOf } from "../config/maker.ts";
import { detectFiletype } from "../files/filetype.ts";
import { MENTIONS_LINTMUX } from "../files/sniff.ts";
import { type Directive, directiveFor, readIgnores } from "../findings/inline-ignore.ts";
import { quietFilter } from "../findings/quiet.ts";
import type { Located } from "../findings/types.ts";
import type { Setup } from "../plan/types.ts";
import { compareFindings } from "../report/order.ts";
import { configTest } from "../run/place.ts";
import type { Result } from "../run/types.ts";
import { compareText, remember } from "../system/collections.ts";
import { homeFolder, isWithin } from "../system/paths.ts";
import { withinDeadline } from "../system/patterns.ts";
import { isBlocking, overrulesHiding } from "./blocking.ts";
import { Ignores } from "./ignores.ts";
import { countIn, type Item, indexOf, itemsOf, keepIn, type Lot, lotsByFile, lotsOf, type Origin } from "./lots.ts";
import type { Project } from "./project.ts";

type Filters = Map<string, ReturnType<typeof quietFilter>>;

interface FileRules {
  settings: Settings;
  directives: Directive[];
  /** By maker. Undefined outside the project, where the checked file's settings hold. */
  filters: Filters | undefined;
}

/** Hides what the config and the sources ask to be hidden. */
export class Sieve {
  hidden = 0;
  readonly used = new Set<Directive>();
  private readonly project: Project;
  private readonly files = new Map<string | null, FileRules>();
  private readonly filters = new Map<Settings, Filters>();
  private readonly setUpTests = new Map<Setup, (path: string) => boolean>();
  /** Findings outside their checked file, which a later round may bring again. */
  private readonly strays = new Set<string>();
  private last: { path: string | null; rules: FileRules } | undefined;

  constructor(project: Project) {
    this.project = project;
  }

  /** What is left comes sorted, each finding once. */
  pass(results: Result[]): Lot[] {
    const files = lotsByFile(results);
    const ignores = new Ignores(this.project, [[...files.keys()].filter((file) => file !== null)]);
    const open: Lot[] = [];
    let [total, quiets] = [0, false];
    for (const file of [...files.keys()].sort(compareText)) {
      const { settings, directives } = this.rulesFor(file);
      const isIgnored = file !== null && ignores.has(file, settings);
      for (const lot of this.distinct(files.get(file) ?? [])) {
        total += lot.findings.length;
        quiets ||= this.filterFor(lot) !== undefined;
        const { result } = lot;
        const isProject = result.setup.maker.scope === "project";
        const shows = (finding: Located): boolean =>
          (directives.length > 0 && this.isWaived(finding, directives)) || isIgnored
            ? this.mustShow(finding, lot)
            : !isProject || !this.isUnasked(finding, result);
        open.push(directives.length > 0 || isIgnored || isProject ? keepIn(lot, shows) : lot);
      }
    }
    const quieten = (lot: Lot): Lot => {
      const isQuiet = this.filterFor(lot);
      return isQuiet ? keepIn(lot, (finding) => !isQuiet(finding) || this.mustShow(finding, lot)) : lot;
    };
    const kept = quiets ? withinDeadline(countIn(open) * 100, () => open.map(quieten)) : open;
    this.hidden += total - countIn(kept);
    return kept.filter((lot) => lot.findings.length > 0);
  }

  rulesFor(path: string | null): FileRules {
    if (this.last?.path !== path) this.last = { path, rules: this.readRules(path) };
    return this.last.rules;
  }

  /** Sorts one file's findings. */
  private distinct(lots: Lot[]): Lot[] {
    // Most tools print in order, say nothing twice and keep to their files, which one pass can tell.
    if (lots.length === 1 && lots.every((lot) => !isStray(lot.file, lot) && rises(lot.findings))) return lots;
    const items = itemsOf(lots).sort((a, b) => compareFindings(a.finding, b.finding) || compareSources(a, b));
    const isNew = (item: Item, at: number): boolean => {
      if (at > 0 && compareFindings((items[at - 1] as Item).finding, item.finding) === 0) return false;
      if (!isStray(item.finding.file, item)) return true;
      const key = JSON.stringify(item.finding);
      return !this.strays.has(key) && Boolean(this.strays.add(key));
    };
    return lotsOf(items.filter(isNew));
  }

  private mustShow(finding: Located, { result }: Lot): boolean {
    return overrulesHiding(finding, result.setup.maker, this.project.runtime.events);
  }

  private readRules(path: string | null): FileRules {
    return remember(this.files, path, () => {
      const { config, workspace, options } = this.project;
      if (path === null) return { settings: this.project.settings, directives: [], filters: undefined };
      const settings = config.forFile(path);
      const { tree, facts } = workspace;
      // Whichever is at hand already can tell.
      const mentions = tree.loaded(path)?.text.includes("lintmux:") ?? facts.of(path).flags & MENTIONS_LINTMUX;
      const source = mentions ? tree.source(path) : undefined;
      const directives = source
        ? readIgnores(source, options.filetype ?? detectFiletype(path, facts.of(path), settings))
        : [];
      return { settings, directives, filters: isWithin("", path) ? this.filtersOf(settings) : undefined };
    });
  }

  /** By an inline ignore, which then counts as used. */
  private isWaived(finding: Located, directives: Directive[]): boolean {
    const fitting = directiveFor(directives, finding);
    for (const directive of fitting) this.used.add(directive);
    return fitting.length > 0;
  }

  private filterFor({ file, result, target }: Lot): ReturnType<typeof quietFilter> {
    const { name } = result.setup.maker;
    const rules = this.rulesFor(file);
    const settings = rules.filters ? rules.settings : (target?.route.settings ?? rules.settings);
    const filters = rules.filters ?? this.filtersOf(settings);
    if (!filters.has(name)) {
      const { workspace, runtime } = this.project;
      const place = { root: workspace.root, cwd: runtime.cwd, home: homeFolder(runtime.env) };
      filters.set(name, quietFilter(quietMessagesOf(name, settings), place));
    }
    return filters.get(name);
  }

  private filtersOf(settings: Settings): Filters {
    return remember(this.filters, settings, () => new Map());
  }

  /** For a project maker. A blocking error, or one in the tool's set-up, always shows: the files asked for may not have been checked. */
  private isUnasked(finding: Located, { setup, targets }: Result): boolean {
    const { project } = this;
    const { file } = finding;
    const isBuild = (targets[0]?.path ?? "") === "";
    if (file === null || isBuild || project.options.since !== undefined) return false;
    if (project.asked(file) && (!project.staged || project.staged.changed.has(file))) return false;
    if (!project.staged && project.request.folders.includes("")) return false;
    if (isBlocking(finding, setup.maker)) return false;
    // A name that is no file may be a crash, or count from another folder.
    if (project.workspace.facts.of(file).kind === "absent") return false;
    return !remember(this.setUpTests, setup, () => configTest(setup.maker))(file);
  }
}

/** Of one file's findings. */
function rises(findings: Located[]): boolean {
  for (let at = 1; at < findings.length; at++) {
    const before = findings[at - 1] as Located;
    const finding = findings[at] as Located;
    if ((before.line ?? 0) >= (finding.line ?? 0) && compareFindings(before, finding) >= 0) return false;
  }
  return true;
}

function isStray(file: string | null, { target }: Origin): boolean {
  return target !== undefined && target.path !== "" && file !== target.path;
}

function compareSources(a: Item, b: Item): number {
  const [first, second] = [a.target?.path ?? "", b.target?.path ?? ""];
  return first === second ? indexOf(a) - indexOf(b) : first < second ? -1 : 1;
}
