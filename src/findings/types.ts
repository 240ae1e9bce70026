import type { Finding } from "../report/types.ts";
import type { Encoding } from "../system/decode.ts";

/** A finding at its final place, with a project path. This is what the cache keeps. */
export type Located = Omit<Finding, "fingerprint" | "order" | "failOn"> & { fingerprint?: "" };

/** The text of a file as it was checked. */
export interface Source {
  /** Without a byte-order mark. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly bom: boolean;
  readonly lineCount: number;
  /** Counted from 1, without its line break. */
  line(number: number): string | undefined;
}

export interface Refined {
  findings: Located[];
  /** Files that the tool could not really check, with the reason. */
  unchecked: [path: string, reason: string][];
}
