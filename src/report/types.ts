export type Severity = "error" | "warning" | "info";
export type FailOn = Severity | "never";

/** A start and an exclusive end, counted from 1. */
export type ColumnPair = [column: number | null, endColumn: number | null];

export const NO_MESSAGE = "(no message)";

export interface Finding {
  /** With forward slashes, relative to where lintmux ran. Null for a finding about the whole project. */
  file: string | null;
  line: number | null;
  /** In Unicode code points, from 1. */
  column: number | null;
  endLine: number | null;
  /** Exclusive. */
  endColumn: number | null;
  severity: Severity;
  style: boolean;
  message: string;
  maker: string;
  rule: string | null;
  url: string | null;
  /** Survives moved lines and re-indenting; unique within a report. */
  fingerprint: string;
  /** Present only where the `fail_on` of its path differs from the report's `settings.failOn`. */
  failOn?: FailOn;
  /** The columns in other units, each present only where it differs from code points. */
  columns?: { byte?: ColumnPair; utf16?: ColumnPair };
  /** In a shard made with `sort = false`: what `merge` orders by. */
  order?: [maker: number, checkedFile: string, index: number];
}

export interface MakerStatus {
  name: string;
  status: "ok" | "failed" | "skipped";
  files: number;
  /** How many of `files` were answered from the cache. */
  cached: number;
  /** Why it failed (cause first, then command, folder and the end of the output, a line each) or was skipped. */
  reason: string | null;
  /** Only with `--timings`. */
  milliseconds?: number;
}

export interface Summary {
  errors: number;
  warnings: number;
  infos: number;
  hidden: number;
  checked: number;
  unchecked: number;
}

/** Files that no maker checked, for one cause. */
export interface UncheckedGroup {
  /** Reads after "N files unchecked: ", as in "no maker for this kind of file" or "ruff is not installed". */
  reason: string;
  /** The command that would install the missing tool. */
  install: string | null;
  count: number;
  /** The first few, in path order. */
  files: string[];
}

export interface Report {
  version: 1;
  findings: Finding[];
  makers: MakerStatus[];
  summary: Summary;
  unchecked: UncheckedGroup[];
  /** The project root as seen from where the paths are relative to, such as "." or "..". */
  root: string;
  /** `selection` is the same in all shards of one run. */
  shard: { index: number; total: number; selection: string } | null;
  /** The settings that judging and printing the report need. */
  settings: { failOn: FailOn; label: boolean; statusFormat: string };
}

/** What a format may know beyond the report. */
export interface RenderOptions {
  color: boolean;
  /** Terminal width in cells. */
  width: number;
  /** True when a person reads the text on a terminal: long messages then wrap at `width`. Defaults to `color`. */
  terminal?: boolean;
  /** The text of a line as it was checked; undefined when the source is not at hand. */
  sourceLine: (file: string, line: number) => string | undefined;
  /** A root-relative file for formats that demand a location for every entry. */
  anchorFile: string;
  /** True under GitHub Actions, whose runner reads commands out of any text that a step prints. */
  githubActions: boolean;
}

/** Yields the text in pieces, so that a large report is never one string. */
export type Format = (report: Report, options: RenderOptions) => Iterable<string>;
