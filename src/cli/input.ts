import { closeSync, openSync, readSync } from "node:fs";
import { UserError } from "../errors.ts";
import { describeError, errorCode } from "../system/failure.ts";
import { MIB } from "../system/limits.ts";
import { pause } from "./output.ts";

/** Reads a file, a pipe, or with no path standard input, and stops at the limit however much more there is. */
export function readInput(path: string | undefined, maxBytes: number): Buffer {
  const chunks: Buffer[] = [];
  let descriptor = 0;
  try {
    if (path !== undefined) descriptor = openSync(path, "r");
    const buffer = Buffer.allocUnsafe(MIB);
    for (let total = 0, length = readSome(descriptor, buffer); length > 0; length = readSome(descriptor, buffer)) {
      total += length;
      if (total > maxBytes) throw new Error(`it is larger than the limit of ${maxBytes / MIB} MiB`);
      chunks.push(Buffer.from(buffer.subarray(0, length)));
    }
  } catch (error) {
    throw new UserError(`cannot read ${path ?? "standard input"}: ${describeError(error)}`);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
  return Buffer.concat(chunks);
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
