import { realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import type { Workspace } from "../../files/workspace.ts";
import type { Setup } from "../../plan/types.ts";
import { remember } from "../../system/collections.ts";
import { attempt } from "../../system/failure.ts";
import { digest } from "../../system/hash.ts";
import type { Site } from "../types.ts";
import { ecosystemOf, projectPackages } from "./ecosystems.ts";

const identities = new WeakMap<Workspace, Map<string, string>>();
/** A script up to this size may be just a launcher for the real tool. */
const LAUNCHER_BYTES = 16_384;
const LAUNCHER_DEPTH = 2;

/** Changes when the tool or one of its plugins does, and not when the same install stands at another path. */
export function toolIdentity({ maker, program, cwd }: Setup, site: Site): string {
  if (program === "") return "";
  const folder = isAbsolute(cwd) ? "" : cwd;
  return remember(
    remember(identities, site.workspace, () => new Map()),
    `${maker.name}\0${program}\0${folder}`,
    () => {
      const helpers = (maker.requires ?? []).flatMap((name) => site.workspace.find(name, folder) ?? []);
      const parts = [program, ...helpers].flatMap((each) => describe(each, folder, site, 0));
      // A tool that follows imports reads the project's dependencies too.
      if (maker.cache === "project") parts.push(...projectPackages(folder, site));
      return digest(parts.join("\0"));
    },
  );
}

function describe(program: string, folder: string, site: Site, depth: number): string[] {
  const { root, tree, facts, find } = site.workspace;
  const real = attempt(() => realpathSync(program)) ?? program;
  const { size, interpreter = "" } = facts.of(real);
  const script = interpreter && size <= LAUNCHER_BYTES ? tree.source(real)?.text : undefined;
  // Installers write the install's own path into its scripts.
  const content = script === undefined ? facts.id(real) : script.replaceAll(root, "");
  const shebang = /^#!\s*(\S+)/.exec(script ?? "")?.[1];
  const runner = shebang && basename(shebang) !== "env" ? shebang : interpreter && find(interpreter, "");
  const parts = [content, ...ecosystemOf({ program, real, interpreter, runner: runner || undefined, folder }, site)];
  if (!script || !/^(?:ba|da|k|z)?sh$/.test(interpreter) || depth >= LAUNCHER_DEPTH) return parts;

  const code = script.replace(/^\s*#.*/gm, "");
  for (const [, name = ""] of code.matchAll(/\bexec\s+["']?([\w+.-]+)["']?\s/g)) {
    const next = find(name, "");
    if (next && next !== program) parts.push(...describe(next, folder, site, depth + 1));
  }
  // Paths that it names: absolute, or from its own folder after a variable or a command substitution.
  for (const [, before, path = ""] of code.matchAll(
    /(\$\w+"?|[})]"?|^|[\s"'=:])(\/[\w+@./-]*[\w*]|\/[\w+@./-]*\/\*)/gm,
  )) {
    const named = /^[$})]/.test(before ?? "") ? join(dirname(real), path) : resolve(path);
    if (/^\/(?:dev|proc|sys)\//.test(named) || /\.(?:log|out|jsonl|ndjson)$/.test(named)) continue;
    if (named.endsWith("*")) parts.push(...[...tree.entries(dirname(named))].sort());
    else if (named !== real && facts.of(named).kind === "file") parts.push(...describe(named, folder, site, depth + 1));
  }
  return parts;
}
