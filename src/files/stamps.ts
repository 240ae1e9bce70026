import type { Stats } from "node:fs";
import { createRequire } from "node:module";
import type * as Threads from "node:worker_threads";
import { regardless } from "../system/failure.ts";

/** A file's stamp and size, by its place in the list; undefined if the other thread has not got there. */
export type StampAt = (at: number) => [stamp: number, size: number] | undefined;

/**
 * Gives a function that mixes the change time, which no program can set back, with the rest of the stat data into 53
 * bits. It uses nothing from outside, since its text also runs in another thread.
 */
function stamper(): (stats: Stats) => number {
  const fields = new Float64Array(4);
  const words = new Int32Array(fields.buffer);
  return (stats) => {
    let low = 0x811c9dc5;
    let high = 0x1b873593;
    fields[0] = stats.ctimeMs;
    fields[1] = stats.mtimeMs;
    fields[2] = stats.size;
    fields[3] = stats.ino;
    for (const word of words) {
      low = Math.imul(low ^ (low >>> 15) ^ word, 0x85ebca6b);
      high = Math.imul(high ^ (high >>> 13) ^ word, 0x27d4eb2f) ^ (low >>> 7);
    }
    return (high >>> 11) * 2 ** 32 + (low >>> 0);
  };
}

export const stampOf: (stats: Stats) => number = stamper();

// From the end of the list, towards the main thread. A slot counts only once `reached` has passed it.
const WORKER = `
const { lstatSync } = require("node:fs");
const stampOf = (${stamper})();
require("node:worker_threads").parentPort.once("message", ({ root, names, slots, reached }) => {
  const paths = names.split("\\0");
  for (let at = paths.length - 1; at >= Atomics.load(reached, 1); at--) {
    try {
      const stats = lstatSync(root + "/" + paths[at]);
      if (stats.isFile()) slots.set([stampOf(stats), stats.size], 2 * at);
    } catch {}
    Atomics.store(reached, 0, at);
  }
});`;

/**
 * In a large, unchanged tree nearly half the time goes to lstat, which a second core can share. The thread starts at
 * once, and gets its list later. Whatever it does not do, for any reason, the caller does itself.
 */
export function startStamping(root: string): (paths: string[]) => StampAt {
  const { Worker } = createRequire(import.meta.url)("node:worker_threads") as typeof Threads;
  const worker = regardless(() => new Worker(WORKER, { eval: true, execArgv: [] }).on("error", () => {}));
  worker?.unref();
  return (paths) => {
    const slots = new Float64Array(new SharedArrayBuffer(16 * paths.length));
    const reached = new Int32Array(new SharedArrayBuffer(8));
    reached[0] = paths.length;
    worker?.postMessage({ root, names: paths.join("\0"), slots, reached });
    return (at) => {
      Atomics.store(reached, 1, at);
      const stamp = at >= Atomics.load(reached, 0) ? slots[2 * at] : 0;
      return stamp ? [stamp, slots[2 * at + 1] ?? 0] : undefined;
    };
  };
}
