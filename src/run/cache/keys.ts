import { statSync } from "node:fs";
import type { FindingStep } from "../../config/parser-schema.ts";
import { BINARY } from "../../files/sniff.ts";
import { mixStamps } from "../../files/stamps.ts";
import type { Setup, Target } from "../../plan/types.ts";
import { toList } from "../../system/collections.ts";
import { attempt } from "../../system/failure.ts";
import { digest } from "../../system/hash.ts";
import { isWithin, parentOf } from "../../system/paths.ts";
import { LONG_LIST } from "../../system/roll.ts";
import { compilerFlagsOf } from "../command/call.ts";
import { childEnvironment } from "../command/environment.ts";
import type { Result, Site } from "../types.ts";
import { dependencyDigest, precompiledFor } from "./dependencies.ts";
import { InputFinder, type Inputs } from "./inputs.ts";
import { toolIdentity } from "./tool-identity.ts";

/** The files that a tool says it read, and their digest. */
export type Read = [paths: string[], digest: string];

/** Nothing is known about what stands behind a wrapper, inside a module, or in what the shell expands. */
export function isCacheable({ maker }: Setup): boolean {
  if (maker.cache === "none" || maker.wrapper?.length || maker.module || maker.serialize_abort_on_error) return false;
  if (maker.tail || [maker.args, maker.post_args].some((text) => typeof text === "string" && /[$`|<*?;&]/.test(text)))
    return false;
  return maker.cache === "project" || maker.scope !== "project";
}

/** Digests of all that one setup's results depend on, as one look at the disk has it. */
export class Keys {
  /** Covers what all its files share: the maker, the tool, and the config where it runs. */
  readonly name: string;
  private readonly setup: Setup;
  private readonly site: Site;
  private readonly inputs: InputFinder;
  private whole: Inputs | undefined;

  constructor(setup: Setup, site: Site) {
    this.setup = setup;
    this.site = site;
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
  }

  /** Many tools read their config from where they run, wherever the file is. */
  nearCwd(): Inputs {
    return this.inputs.config(this.setup.cwd);
  }

  nearFile(path: string): Inputs {
    return this.inputs.config(parentOf(path));
  }

  inProject(): Inputs {
    this.whole ??= this.inputs.project();
    return this.whole;
  }

  ofFile(path: string): string {
    const { workspace } = this.site;
    const config = this.nearFile(path);
    const local = config === this.nearCwd() ? "" : config.digest;
    const flags = compilerFlagsOf(this.setup, path, workspace);
    return `${path} ${workspace.facts.id(path)}${local}${flags.length > 0 ? digest(flags.join("\0")) : ""}`;
  }

  /** For a long list: a number for each file that changes when its key may have, and that needs no look at its content. */
  stampsOf(targets: Target[]): (number | undefined)[] | undefined {
    const { maker } = this.setup;
    if (targets.length < LONG_LIST || maker.compiler_flags || maker.flags_file) return undefined;
    const stampOf = (folder: string): number => mixStamps(0, 0, `${this.inputs.config(folder).digest}/${folder}`);
    let [last, place] = ["", stampOf("")];
    return targets.map(({ stamp, folder = "" }) => {
      if (folder !== last) [last, place] = [folder, stampOf(folder)];
      return stamp === undefined ? undefined : mixStamps(stamp, place, "");
    });
  }

  ofProject(targets: Target[]): string {
    const { maker } = this.setup;
    const files =
      maker.scope === "project" && !heedsItsFiles(maker) ? [] : targets.map(({ path }) => this.ofFile(path)).sort();
    return digest([this.inProject().digest, ...files].join("\0"));
  }

  ofRead(path: string, read: string[]): string {
    return dependencyDigest(read, this.flagsFor(path), this.setup.cwd, this.site.workspace);
  }

  /** Undefined unless all that the call read is as it was then. */
  readBy(path: string, { dependencies, startedAt = 0 }: Result): Read | undefined {
    const { tree, facts } = this.site.workspace;
    const isSettled = (each: string): boolean => {
      // Whether a header exists can then matter without its being read.
      if (isWithin("", each) && !(facts.of(each).flags & BINARY) && tree.source(each)?.text.includes("__has_include"))
        return false;
      if (tree.view.overlay.has(each)) return true;
      return (
        facts.isCurrent(each) && (attempt(() => statSync(tree.absolute(each)).ctimeMs) ?? startedAt) < startedAt - 20
      );
    };
    if (!dependencies) return undefined;
    const precompiled = precompiledFor(path, this.flagsFor(path), this.setup.cwd, this.site.workspace);
    // A folder of them offers the compiler a choice.
    if (precompiled.some((each) => facts.of(each).kind === "folder")) return undefined;
    const read = [...new Set([...dependencies, ...precompiled])];
    return read.every(isSettled) ? [read, this.ofRead(path, read)] : undefined;
  }

  isExempt(config: Inputs): boolean {
    return this.inputs.isExempt(config);
  }

  private flagsFor(path: string): string[] {
    const { args, extra_args } = this.setup.maker;
    return [...toList(args), ...toList(extra_args), ...compilerFlagsOf(this.setup, path, this.site.workspace)];
  }
}

/** Whether a project maker's result depends on which files were asked for. */
function heedsItsFiles({ passes_over, passes_over_text, postprocess = [] }: Setup["maker"]): boolean {
  const heeds = (step: FindingStep): boolean =>
    typeof step === "string" ? /^filter_?foreign/i.test(step) : step.unchecked !== undefined;
  return (passes_over ?? passes_over_text) !== undefined || postprocess.some(heeds);
}
