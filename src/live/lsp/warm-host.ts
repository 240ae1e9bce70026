import { REAL_HOST } from "../../pipeline/runtime.ts";
import type { Host } from "../../run/types.ts";
import { Scratch } from "../../system/scratch.ts";

/** Long enough for a pause in the typing, too short for whatever cleans the temporary folder. */
const IDLE_MS = 60_000;

/** Keeps the pipes for linters' output from one check to the next. To make them anew was half of a check's overhead. */
export function warmHost(): Host {
  let pipes = new Scratch();
  let running = 0;
  let timer: NodeJS.Timeout | undefined;
  const renew = (): void => {
    pipes.dispose();
    pipes = new Scratch();
  };
  return {
    execute: async (call, runtime) => {
      clearTimeout(timer);
      running++;
      try {
        return await REAL_HOST.execute(call, { ...runtime, pipes });
      } finally {
        if (--running === 0) timer = setTimeout(renew, IDLE_MS);
      }
    },
  };
}
