import { statSync } from "node:fs";
import type { Located } from "../../findings/types.ts";
import type { Setup, Target } from "../../plan/types.ts";
import { groupBy, remember, toList } from "../../system/collections.ts";
import { attempt } from "../../system/failure.ts";
import { digest } from "../../system/hash.ts";
import { isWithin, parentOf } from "../../system/paths.ts";
import { matches } from "../../system/patterns.ts";
import { compilerFlagsOf } from "../call.ts";
import { childEnvironment } from "../environment.ts";
import { reachesOut } from "../isolate.ts";
import type { Result, Site } from "../types.ts";
import { dependencyDigest } from "./dependencies.ts";
import { InputFinder, type Inputs } from "./inputs.ts";
import type { Shelf, Store } from "./store.ts";
import { toolIdentity } from "./tool-identity.ts";

/** 0 is the usual case: nothing found. */
type Entry = 0 | (Pick<Result, "findings" | "unchecked"> & { read?: [paths: string[], digest: string] });

const LONG_LIST = 500;

/** Stands for the root in stored messages. */
const ROOT = "\0root\0";

/** The stored results of one setup. */
export class ResultCache {
  private readonly setup: Setup;
  private readonly site: Site;
  private readonly store: Store;
  private readonly inputs: InputFinder;
  private readonly name: string;
  private readonly shelf: Shelf;
  private whole: Inputs | undefined;

  constructor(setup: Setup, site: Site, store: Store) {
    this.setup = setup;
    this.site = site;
    this.store = store;
    this.inputs = new InputFinder(setup, site);
    const { maker, cwd, marker } = setup;
    const env = childEnvironment(site.runtime.env, maker.keep_env);
    const charset = /\.(.*)/
      .exec(env.LC_ALL || env.LC_CTYPE || env.LANG || "")?.[1]
      ?.replace("-", "")
      .toLowerCase();
    const variables = [...(maker.cache_env ?? []), ...(maker.keep_env ?? [])].map((name) => env[name]);
    const parts = [maker, cwd, marker, charset, variables, toolIdentity(setup, site), this.nearCwd().digest];
    this.name = JSON.stringify(parts).replaceAll(site.workspace.root, "");
    this.shelf = store.shelf(this.name);
  }

  /** Nothing is known about what stands behind a wrapper, inside a module, or in what the shell expands. */
  static serves({ maker }: Setup): boolean {
    if (maker.cache === "none" || maker.wrapper?.length || maker.module || maker.serialize_abort_on_error) return false;
    if (maker.tail || [maker.args, maker.post_args].some((text) => typeof text === "string" && /[$`|<*?;&]/.test(text)))
      return false;
    return maker.cache === "project" || maker.scope !== "project";
  }

  lookup(targets: Target[]): { hits: Result[]; misses: Target[] } {
    if (this.setup.maker.cache === "project") {
      const entry = this.shelf.get("", this.projectKey(targets)) as Entry | undefined;
      return entry === undefined ? { hits: [], misses: targets } : { hits: [this.revive(entry, targets)], misses: [] };
    }
    const listKey = this.listKey(targets);
    const lists = listKey && this.store.shelf(`lists\0${this.site.workspace.root}`);
    const slot = lists && `${digest(this.name)} ${targets[0]?.path}`;
    const [knownKey, known = []] = ((lists && slot && lists.get("", slot)) || []) as [string?, number[]?];
    const notClean = listKey && knownKey === listKey ? new Set(known) : undefined;
    const [hits, clean, misses, others]: [Result[], Target[], Target[], number[]] = [[], [], [], []];
    for (let at = 0; at < targets.length; at++) {
      const target = targets[at] as Target;
      const entry =
        notClean?.has(at) === false ? 0 : (this.shelf.get(target.path, this.fileKey(target.path)) as Entry | undefined);
      if (entry !== 0) others.push(at);
      if (entry === 0) clean.push(target);
      else if (entry && (!entry.read || entry.read[1] === this.readDigest(target.path, entry.read[0]))) {
        hits.push(this.revive(entry, [target]));
      } else misses.push(target);
    }
    if (lists && slot && (!notClean || others.length < notClean.size)) lists.set("", [listKey, others], slot);
    if (clean.length > 0) hits.push(this.revive(0, clean));
    return { hits, misses };
  }

  /** `now` looks at the disk afresh: whatever changed since the lookup may not be what the tool saw. */
  record(results: Result[], now: Site): void {
    const { maker } = this.setup;
    const { facts } = this.site.workspace;
    const fresh = new ResultCache(this.setup, now, this.store);
    if (fresh.name !== this.name || !this.nearCwd().paths.every((path) => facts.isCurrent(path))) return;
    const sound = (result: Result): boolean => !result.failure && !result.uncacheable;
    const steady = (before: Inputs, after: Inputs): boolean =>
      before.digest === after.digest && before.paths.every((path) => facts.isCurrent(path));

    if (maker.cache === "project") {
      const targets = results.flatMap((result) => result.targets);
      if (
        results.some((result) => result.cutShort) ||
        !results.every(sound) ||
        !this.whole ||
        !steady(this.whole, fresh.inputs.project())
      )
        return;
      if (!targets.every(({ path }) => facts.isCurrent(path)) || this.isExempt(this.nearCwd())) return;
      const [findings, unchecked] = [
        results.flatMap((each) => each.findings),
        results.flatMap((each) => each.unchecked),
      ];
      this.shelf.set("", this.toEntry(findings, unchecked), this.projectKey(targets));
      return;
    }
    const verdicts = new Map<Inputs, { exempt: boolean; steady: boolean }>();
    for (const result of results.filter(sound)) {
      const byFile = groupBy(result.findings, (finding) =>
        result.targets.length === 1 ? result.targets[0]?.path : finding.file,
      );
      const own = new Set<unknown>(result.targets.map((target) => target.path));
      // Nobody can tell which file of a batch brought on a finding elsewhere.
      if (![...byFile.keys()].every((file) => own.has(file))) continue;
      const unchecked = groupBy(result.unchecked, ([path]) =>
        result.targets.length === 1 ? result.targets[0]?.path : path,
      );
      for (const { path } of result.targets) {
        const config = this.inputs.config(parentOf(path));
        const after = fresh.inputs.config(parentOf(path));
        const verdict = remember(verdicts, config, () => ({
          exempt: this.isExempt(config),
          steady: steady(config, after),
        }));
        if (!verdict.steady || config.digest !== after.digest || !facts.isCurrent(path)) continue;
        if (result.cutShort && !byFile.has(path)) continue;
        if (verdict.exempt && (!maker.isolate || reachesOut(this.setup, path, this.site))) continue;
        const read = maker.dependency_args && this.readBy(path, result);
        if (maker.dependency_args && !read) continue;
        const entry = this.toEntry(byFile.get(path) ?? [], unchecked.get(path) ?? []);
        this.shelf.set(
          path,
          read ? { findings: [], unchecked: [], ...(entry || {}), read } : entry,
          this.fileKey(path),
        );
      }
    }
  }

  /** Many tools read their config from where they run, wherever the file is. */
  private nearCwd(): Inputs {
    return this.inputs.config(this.setup.cwd);
  }

  private fileKey(path: string): string {
    const { workspace } = this.site;
    const config = this.inputs.config(parentOf(path));
    const local = config === this.nearCwd() ? "" : config.digest;
    const flags = compilerFlagsOf(this.setup, path, workspace);
    return `${path} ${workspace.facts.id(path)}${local}${flags.length > 0 ? digest(flags.join("\0")) : ""}`;
  }

  /**
   * For a long list, one key for all that its files' keys are made from. While it holds, those that were clean
   * still are, and their entries need not even be loaded.
   */
  private listKey(targets: Target[]): string | undefined {
    const { maker } = this.setup;
    if (targets.length < LONG_LIST || maker.compiler_flags || maker.flags_file) return undefined;
    const stamps = new Float64Array(targets.length);
    const configs: string[] = [];
    let folder: string | undefined;
    for (let at = 0; at < targets.length; at++) {
      const { path, stamp } = targets[at] as Target;
      if (stamp === undefined) return undefined;
      stamps[at] = stamp;
      if (folder !== undefined && path.lastIndexOf("/") === folder.length && path.startsWith(folder)) continue;
      folder = parentOf(path);
      configs.push(this.inputs.config(folder).digest);
    }
    return (
      digest(targets.map((target) => target.path).join("\0")) +
      digest(new Uint8Array(stamps.buffer)) +
      digest(configs.join())
    );
  }

  private projectKey(targets: Target[]): string {
    this.whole ??= this.inputs.project();
    const files = this.setup.maker.scope === "project" ? [] : targets.map(({ path }) => this.fileKey(path)).sort();
    return digest([this.whole.digest, ...files].join("\0"));
  }

  private readDigest(path: string, read: string[]): string {
    const { workspace } = this.site;
    const { args, extra_args } = this.setup.maker;
    const flags = [...toList(args), ...toList(extra_args), ...compilerFlagsOf(this.setup, path, workspace)];
    return dependencyDigest(read, flags, this.setup.cwd, workspace);
  }

  private readBy(path: string, { dependencies, startedAt = 0 }: Result): [string[], string] | undefined {
    const { tree, facts } = this.site.workspace;
    const isSettled = (each: string): boolean => {
      // Whether a header exists can then matter without its being read.
      if (isWithin("", each) && tree.source(each)?.text.includes("__has_include")) return false;
      if (tree.view.overlay.has(each)) return true;
      return (
        facts.isCurrent(each) && (attempt(() => statSync(tree.absolute(each)).ctimeMs) ?? startedAt) < startedAt - 20
      );
    };
    return dependencies?.every(isSettled) ? [dependencies, this.readDigest(path, dependencies)] : undefined;
  }

  private isExempt(config: Inputs): boolean {
    const { cache_unless: pattern, args, extra_args, post_args, cache_env = [], env = {} } = this.setup.maker;
    if (!pattern) return false;
    const words = [args, extra_args, post_args].flatMap((part) => toList(part));
    const variables = cache_env.map((name) => env[name] ?? this.site.runtime.env[name] ?? "");
    const files = [...new Set([...config.paths, ...this.nearCwd().paths])].map(
      (path) => this.site.workspace.tree.source(path)?.text ?? "",
    );
    return [words.join(" "), ...words, ...variables, ...files].some((text) => matches(pattern, text));
  }

  private toEntry(findings: Located[], unchecked: Result["unchecked"]): Entry {
    if (findings.length + unchecked.length === 0) return 0;
    return { findings: swapRoot(findings, this.site.workspace.root, ROOT), unchecked };
  }

  private revive(entry: Entry, targets: Target[]): Result {
    const findings = entry ? swapRoot(entry.findings, ROOT, this.site.workspace.root) : [];
    return {
      setup: this.setup,
      targets,
      findings,
      unchecked: entry ? entry.unchecked : [],
      cached: true,
      milliseconds: 0,
    };
  }
}

function swapRoot(findings: Located[], from: string, to: string): Located[] {
  return findings.map((each) =>
    each.message.includes(from) ? { ...each, message: each.message.replaceAll(from, () => to) } : each,
  );
}
