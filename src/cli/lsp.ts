import { Console } from "node:console";
import { serve } from "../live/lsp/server.ts";
import type { RunFlags } from "./flags.ts";
import { withSession } from "./session.ts";

export async function run(flags: RunFlags): Promise<number> {
  // Standard output is the protocol's, and a maker's module may print.
  Object.assign(console, new Console(process.stderr));
  return withSession(flags, (options) => serve(process.stdin, process.stdout, options), false);
}
