import { constants } from "node:os";

const CAUGHT = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGALRM", "SIGXCPU", "SIGUSR2"] as const;
type Caught = (typeof CAUGHT)[number];

/** Linters that ignore SIGTERM are killed well within this. */
const PATIENCE_MS = 3000;

export class Interrupted extends Error {
  readonly exitCode: number;

  constructor(signal: Caught) {
    super(`interrupted by ${signal}`);
    this.exitCode = 128 + constants.signals[signal];
  }
}

/** Turns a signal into an abort, so that linters end and temporary files go. A second one ends the process at once. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const onSignal = (name: Caught): void => {
    const reason = new Interrupted(name);
    if (controller.signal.aborted) process.exit(reason.exitCode);
    controller.abort(reason);
    setTimeout(() => process.exit(reason.exitCode), PATIENCE_MS).unref();
  };
  for (const name of CAUGHT) process.on(name, onSignal);
  try {
    return await work(controller.signal);
  } finally {
    // A signal that came during the last stretch of computing is delivered only on the loop's next turn.
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
    for (const name of CAUGHT) process.off(name, onSignal);
    controller.signal.throwIfAborted();
  }
}
