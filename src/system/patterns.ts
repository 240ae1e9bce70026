import { Script } from "node:vm";
import { UserError } from "../errors.ts";
import { remember } from "./collections.ts";
import { errorCode } from "./failure.ts";
import { LIMITS } from "./limits.ts";

/** What to call the pattern that is being matched. A function is asked only if it has to be stopped. */
type Suspect = string | (() => string | undefined);

const compiled = new Map<string, RegExp>();
let suspect: Suspect = "";

/** JavaScript's dialect, with `(?i)` and Python's `(?P<name>`, which people paste from other tools. */
export function regexOf(source: string, flags = ""): RegExp {
  return remember(compiled, `${flags}/${source}`, () => {
    const body = source.replace(/^\(\?i\)/, "");
    const unicode = /\\[pP]\{|\\u\{/.test(body) ? "u" : "";
    return new RegExp(body.replaceAll("(?P<", "(?<"), `m${flags}${unicode}${body === source ? "" : "i"}`);
  });
}

/** Names the pattern about to be matched, for `withinDeadline`. */
export function nowMatching(pattern: Suspect): void {
  suspect = pattern;
}

const WORK = Symbol.for("lintmux.work");
let runner: Script | undefined;

/** Stops pattern matching that runs away. Only a script's timeout can interrupt a regex. */
export function withinDeadline<T>(characters: number, work: () => T): T {
  const slots = globalThis as Record<symbol, unknown>;
  const seconds = LIMITS.patternSeconds + Math.floor(characters / 500_000);
  runner ??= new Script('globalThis[Symbol.for("lintmux.work")]()');
  slots[WORK] = work;
  try {
    return runner.runInThisContext({ timeout: seconds * 1000, displayErrors: false }) as T;
  } catch (error) {
    if (errorCode(error) !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    const pattern = typeof suspect === "string" ? suspect : suspect();
    throw new UserError(`the pattern ${pattern} ran for over ${seconds} s; rewrite it so that it backtracks less`);
  } finally {
    slots[WORK] = undefined;
    suspect = "";
  }
}

export function matches(source: string, text: string): boolean {
  return withinDeadline(text.length, () => {
    nowMatching(source);
    return regexOf(source).test(text);
  });
}
