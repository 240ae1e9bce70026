import type { Step } from "./types.ts";

/** Cuts a file's makers into stages: after each under first-error, and after each serialized one otherwise. */
export function toStages(steps: Step[], firstError: boolean): Step[][] {
  const stages: Step[][] = [];
  let open = false;
  for (const step of steps) {
    if (open) stages.at(-1)?.push(step);
    else stages.push([step]);
    open = !firstError && !step.setup.maker.serialize;
  }
  return stages;
}
