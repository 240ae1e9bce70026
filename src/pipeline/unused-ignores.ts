import { catalogue } from "../config/catalogue.ts";
import type { Maker } from "../config/maker.ts";
import { MENTIONS_LINTMUX } from "../files/sniff.ts";
import { couldApply, type Directive } from "../findings/inline-ignore.ts";
import { refine } from "../findings/refine.ts";
import type { Result } from "../run/types.ts";
import { append } from "../system/collections.ts";
import { isGlob } from "../system/globs.ts";
import { type Lot, lotsOf } from "./lots.ts";
import type { Checked } from "./rounds.ts";
import type { Sieve } from "./sieve.ts";

export const OURSELVES: Maker = {
  name: "lintmux",
  exe: "",
  scope: "file",
  timeout: 0,
  cache: "none",
  output_stream: "both",
  cross_file: false,
  column_unit: "char",
};

/** A warning for each inline ignore that hid nothing, though every maker that it could be meant for has run. */
export function unusedIgnores(
  { project, targets, results, share }: Pick<Checked, "project" | "targets" | "results" | "share">,
  sieve: Sieve,
): Lot[] {
  const { facts, tree } = project.workspace;
  const ran = new Map<string, string[]>();
  for (const { setup, targets: own, failure, unchecked } of results) {
    const givenUp = new Set(unchecked.map(([path]) => path));
    for (const { path } of failure ? [] : own) {
      if (facts.of(path).flags & MENTIONS_LINTMUX && !givenUp.has(path)) append(ran, path, setup.maker.name);
    }
  }
  return targets.flatMap((target) => {
    const { path, route } = target;
    const makers = ran.get(path);
    if (!makers || target.bystander || !share.counts(target)) return [];
    const complete =
      !project.options.makers &&
      !route.unchecked &&
      route.missing.length === 0 &&
      makers.length === route.stages.flat().length;
    const known = [...route.settings.makers.keys(), ...catalogue().names];
    const raw = sieve
      .rulesFor(path)
      .directives.filter(
        (each) => !sieve.used.has(each) && couldApply(each, makers, known) && (complete || namesItsMakers(each)),
      )
      .map(({ line, column, text }) => ({
        line,
        column,
        length: [...text].length,
        severity: "warning" as const,
        rule: "unused-ignore",
        message: `"${text}" hides nothing; remove it`,
      }));
    const { findings } = refine(raw, OURSELVES, {
      checked: [path],
      resolve: () => path,
      source: () => tree.source(path),
    });
    const setup = { maker: OURSELVES, program: "", cwd: "", marker: undefined };
    const result: Result = { setup, targets: [target], findings, unchecked: [], milliseconds: 0 };
    return lotsOf(findings.map((finding) => ({ result, target, finding })));
  });
}

function namesItsMakers({ targets }: Directive): boolean {
  return targets !== "all" && !targets.some(({ maker }) => isGlob(maker));
}
