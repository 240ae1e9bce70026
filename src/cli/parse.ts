import { UserError } from "../errors.ts";
import type { LineNote } from "../parse/types.ts";
import { parseLog } from "../pipeline/parse-log.ts";
import { toList } from "../system/collections.ts";
import { decodeOutput } from "../system/decode.ts";
import { expectLastingObjects } from "../system/engine.ts";
import { LIMITS, MIB } from "../system/limits.ts";
import { readInput } from "../system/read.ts";
import { type Deliverable, deliver, needsFingerprints, orFaultReport } from "./deliver.ts";
import { checkedFormat } from "./errorformat.ts";
import type { CheckFlags } from "./flags.ts";
import { say } from "./output.ts";
import { withSession } from "./session.ts";

export interface ParseFlags extends Omit<CheckFlags, "maker"> {
  errorformat?: string[];
  maker?: string;
  explain?: boolean;
}

export async function run(file: string | undefined, { maker, ...flags }: ParseFlags): Promise<number> {
  return deliver(await orFaultReport(flags, toList(file), () => parse(file, maker, flags)), flags);
}

function parse(
  file: string | undefined,
  maker: string | undefined,
  flags: Omit<ParseFlags, "maker">,
): Promise<Deliverable> {
  if ((flags.errorformat === undefined) === (maker === undefined)) {
    throw new UserError("say how to read the log, with either --errorformat or --maker");
  }
  const settings = flags.errorformat && { makers: { parse: { errorformat: checkedFormat(flags.errorformat) } } };
  const text = decodeOutput(readInput(file === "-" ? undefined : file, LIMITS.outputBytes));
  if (text.length > MIB) expectLastingObjects();
  let number = 0;
  const explain = ({ line, pattern, effect }: LineNote): void =>
    say(
      `${String(++number).padStart(4)} | ${line}\n     = ${pattern === null ? "no pattern matches" : `${pattern}  (${effect})`}`,
    );
  const own = {
    maker: maker ?? "parse",
    settings,
    fingerprints: needsFingerprints(flags),
    onLine: flags.explain ? explain : undefined,
  };
  return withSession(flags, (options) => parseLog(text, { ...options, ...own }), false);
}
