import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Maker } from "../config/maker.ts";
import type { ModuleEntry } from "../parse/module-entries.ts";
import { importFile } from "../system/import.ts";

/** One call of a maker, as its module sees it. */
export interface ModuleJob {
  maker: string;
  /** From `cwd`. Undefined unless the call has exactly one file. */
  file: string | undefined;
  files: string[];
  cwd: string;
  root: string;
  exe: string;
  args: string[] | string;
  env: Record<string, string>;
  /** The content to check, which may not be what the disk has. */
  read(file: string): string;
}

export interface OutputContext {
  source: "stdout" | "stderr" | "both";
  job: ModuleJob;
}

type Later<T> = T | Promise<T>;
// biome-ignore lint/suspicious/noConfusingVoidType: a hook may change its argument and return nothing
type Maybe<T> = Later<T | undefined | void>;

/** The hooks that a maker's `module` may export. */
export interface MakerModule {
  initForJob?(job: ModuleJob): Maybe<Partial<Omit<Maker, "name">>>;
  filterOutput?(lines: string[], context: OutputContext): Maybe<string[]>;
  processOutput?(context: OutputContext & { output: string[] }): Later<ModuleEntry[]>;
  processJson?(context: OutputContext & { json: unknown }): Later<ModuleEntry[]>;
  postprocess?(entry: ModuleEntry, job: ModuleJob): Maybe<ModuleEntry | null>;
  getListEntries?(job: ModuleJob): Later<ModuleEntry[]>;
}

const HOOKS = ["initForJob", "filterOutput", "processOutput", "processJson", "postprocess", "getListEntries"] as const;

export async function loadModule(path: string): Promise<MakerModule> {
  // Node keeps a module for good, so an edited one needs a new address.
  const exported = await importFile(`${pathToFileURL(path).href}?${statSync(path).mtimeMs}`);
  const hooks: Record<string, unknown> = { ...(exported.default as object | undefined), ...exported };
  const present = HOOKS.filter((name) => hooks[name] !== undefined);
  if (present.length === 0) throw new Error(`it exports none of ${HOOKS.join(", ")}`);
  const wrong = present.find((name) => typeof hooks[name] !== "function");
  if (wrong) throw new Error(`its ${wrong} is not a function`);
  return hooks as MakerModule;
}

/** Names the hook in what it throws, and gives up on one that never answers. */
export async function callHook<T>(name: keyof MakerModule, seconds: number, hook: () => Later<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  try {
    const answer = hook();
    if (!(answer instanceof Promise)) return answer;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(
        () => reject(new Error(`timed out after ${seconds} s`)),
        Math.min(seconds * 1000, 2 ** 31 - 1),
      );
    });
    return await Promise.race([answer, late]);
  } catch (error) {
    throw new Error(`its module's ${name} failed: ${error instanceof Error ? error.message : String(error)}`);
  } finally {
    clearTimeout(timer);
  }
}
