import type { ColumnUnit } from "../config/parser-schema.ts";
import type { Severity } from "../report/types.ts";

/** A finding as the tool gave it: its own spelling of the file, its own units and bases. */
export interface RawFinding {
  file?: string;
  line?: number;
  column?: number;
  endLine?: number;
  endColumn?: number;
  length?: number;
  offset?: number;
  endOffset?: number;
  token?: string;
  /** Set where the output itself says how its columns count, from 1; it beats the maker's keys. */
  unit?: ColumnUnit;
  severity: Severity;
  style?: boolean;
  message: string;
  rule?: string;
  url?: string;
  /** A line that matched no pattern, kept by `remove_invalid_entries = false`. It does not count as parsed. */
  invalid?: boolean;
}

/**
 * A raw finding with no more than a start and a message, laid out as a finished one. `refine` finishes it in place,
 * since garbage collection costs by the object that lasts.
 */
export type BareFinding = RawFinding & { maker: undefined; fingerprint: undefined };

/** What one line of output did, for `parse --explain`. */
export interface LineNote {
  line: string;
  pattern: string | null;
  effect: string;
}

export interface ParseContext {
  /** Where the tool ran. */
  cwd: string;
  /** The text that was checked, for `format = "formatted"`. */
  original?: () => string;
  onLine?: (note: LineNote) => void;
}

export interface Parsed {
  findings: RawFinding[];
  /** There was output beyond `expected_output`, and no line of it matched any pattern. */
  nothingMatched: boolean;
  /** Some lines matched, and others beyond `expected_output` did not. */
  partlyMatched?: boolean;
  /** Why the output could not be decoded, or was too much. `findings` has what was read before. */
  fault?: string;
}

/** Reads output while it is still being written: takes whole lines, and gives the findings that no later line can change. */
export type LineParser = (text: string) => RawFinding[];
