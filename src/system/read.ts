import { closeSync, openSync, readSync } from "node:fs";
import { errorCode } from "./failure.ts";
import { MIB } from "./limits.ts";

/** Reads a file, a pipe, or with no path standard input, and throws at the limit however much more there is. */
export function readUpTo(path: string | undefined, maxBytes: number): Buffer {
  const chunks: Buffer[] = [];
  const descriptor = path === undefined ? 0 : openSync(path, "r");
  try {
    const buffer = Buffer.allocUnsafe(MIB);
    for (let total = 0, length = readSome(descriptor, buffer); length > 0; length = readSome(descriptor, buffer)) {
      total += length;
      if (total > maxBytes) throw new Error(`it is larger than the limit of ${maxBytes / MIB} MiB`);
      chunks.push(Buffer.from(buffer.subarray(0, length)));
    }
  } finally {
    if (path !== undefined) closeSync(descriptor);
  }
  return Buffer.concat(chunks);
}

/** For a pipe that whoever shares it has made non-blocking. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}

function readSome(descriptor: number, buffer: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer);
    } catch (error) {
      if (errorCode(error) === "EOF") return 0;
      if (errorCode(error) !== "EAGAIN") throw error;
      pause();
    }
  }
}
