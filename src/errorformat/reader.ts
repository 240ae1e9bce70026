import type { Errorformat } from "./compile.ts";
import { Disk } from "./disk.ts";
import {
  continueEntry,
  groupsBeforeGap,
  invalidate,
  invalidEntry,
  type ReaderEntry,
  readEntry,
  readInt,
  readLong,
  readName,
  readType,
} from "./entry.ts";
import { describeEffect } from "./explain.ts";
import type { Captures, Pattern } from "./pattern.ts";
import { PatternError } from "./pattern-error.ts";
import { hasCombining } from "./regex/native.ts";
import { Stacks } from "./stacks.ts";
import { cleanLine, isPlain, skipBlanks } from "./text.ts";

/** What became of one line. With no match, `pattern` is null and `index` is -1; else `index` counts from 0. */
export interface LineTrace {
  line: string;
  pattern: string | null;
  index: number;
  effect: string;
}

export interface ReaderOptions {
  /** Gets each entry as soon as no later line can change it. */
  onEntry: (entry: ReaderEntry) => void;
  /** Takes the place of `onEntry` for the usual entry, one line with no other fields than these, and so spares its making. */
  onSimple?: (file: string, line: number | undefined, column: number | undefined, type: string, text: string) => void;
  /** Where the stacks look for files. */
  cwd?: string;
  /** Called once a line, and again for each rest that a `%r` hands on. */
  onLine?: (trace: LineTrace) => void;
  /** Leave a final CR in the line, as Vim on Unix does. */
  keepCarriageReturn?: boolean;
}

export interface ErrorformatReader {
  /** Reads one line, given without its line feed. */
  push(line: string): void;
  /** Hands over the entry that is still open. */
  end(): void;
  /** Lines that any pattern took, ignored ones included. */
  readonly matchedLines: number;
  /** The pattern being tried, for a caller that has interrupted `push`. */
  readonly currentPattern: string | undefined;
}

/** Reads output line by line. Each entry spells its file as its own line did, even if another gave it a second name. */
export function createErrorformatReader(format: Errorformat, options: ReaderOptions): ErrorformatReader {
  return new Reader(format, options);
}

class Reader implements ErrorformatReader {
  matchedLines = 0;
  private readonly patterns: readonly Pattern[];
  private readonly options: ReaderOptions;
  private readonly disk: Disk;
  private readonly stacks: Stacks;
  private latest: ReaderEntry | undefined;
  /** Whether a multi-line message is under way, and whether its further lines count. */
  private message: "none" | "open" | "ignored" = "none";
  private resumeAt = 0;
  private trying = -1;
  private lastName = "";

  constructor(format: Errorformat, options: ReaderOptions) {
    this.patterns = format.patterns;
    this.options = options;
    this.disk = new Disk(options.cwd ?? process.cwd(), format.platform);
    this.stacks = new Stacks(this.disk);
  }

  get currentPattern(): string | undefined {
    return this.patterns[this.trying]?.source;
  }

  push(raw: string): void {
    let line = raw.charCodeAt(raw.length - 1) === 13 && !this.options.keepCarriageReturn ? raw.slice(0, -1) : raw;
    let combining = false;
    if (!isPlain(line)) {
      line = cleanLine(line);
      combining = hasCombining(line);
    }
    let rest = this.scan(line, combining, undefined);
    while (rest) rest = this.scan(rest.line, combining, rest.text);
    this.trying = -1;
    if (this.message !== "open") this.add(undefined);
  }

  end(): void {
    this.message = "none";
    this.add(undefined);
  }

  private add(entry: ReaderEntry | undefined): void {
    const done = this.latest;
    this.latest = entry;
    if (done) this.options.onEntry(done);
  }

  // `carried` is set on the rest of a line, where only %O, %P and %Q are tried. It is the text of the first part.
  private scan(line: string, combining: boolean, carried: string | undefined): Rest | undefined {
    const { patterns } = this;
    const first = this.resumeAt;
    this.resumeAt = 0;
    // The fields that the last pattern filled before it failed stay in the invalid entry.
    let leftover: ReaderEntry | undefined;
    for (let index = first; index < patterns.length; index++) {
      const pattern = patterns[index] as Pattern;
      if (carried !== undefined && !pattern.namesFile) continue;
      leftover = undefined;
      if (pattern.continues && this.message === "none") continue;
      this.trying = index;
      const captures = pattern.match(line, combining);
      if (!captures) continue;
      if (pattern.isSimple && this.handOver(pattern, captures)) return undefined;
      const partial = groupsBeforeGap(pattern, captures);
      const entry = readEntry(pattern, captures, carried ?? (pattern.flag === "+" ? line : ""), partial);
      if (pattern.namesFile && pattern.groups.f && !(entry.filename && this.disk.exists(entry.filename))) continue;
      if (partial) {
        leftover = entry;
        continue;
      }

      if (carried === undefined) this.matchedLines++;
      const ignored = this.message === "ignored";
      const rest = this.apply(pattern, entry, line, pattern.groups.r ? captures[pattern.groups.r] : undefined);
      this.options.onLine?.({ line, pattern: pattern.source, index, effect: describeEffect(pattern, entry, ignored) });
      return rest;
    }
    this.message = "none";
    this.add(leftover ? invalidate(leftover, line) : invalidEntry(line));
    this.options.onLine?.({ line, pattern: null, index: -1, effect: "no pattern matches" });
    return undefined;
  }

  private handOver({ groups: { f, l, c, t, m } }: Pattern, captures: Captures): boolean {
    const { onSimple, onLine } = this.options;
    if (!onSimple || onLine || this.message !== "none") return false;
    this.matchedLines++;
    onSimple(
      this.fileOf(readName(captures[f])),
      l ? readLong(captures[l]) : undefined,
      c ? readInt(captures[c]) : undefined,
      t ? readType(captures[t]) : "",
      captures[m] ?? "",
    );
    return true;
  }

  /** Findings come file by file. Sharing the name saves memory, and a caller's maps hash it once. */
  private fileOf(written: string): string {
    const name = this.stacks.resolve(written);
    // On a slice of a line, V8 has a quick way for `includes` and none for `===`.
    if (name.length !== this.lastName.length || !name.includes(this.lastName)) this.lastName = name;
    return this.lastName;
  }

  private apply(pattern: Pattern, entry: ReaderEntry, line: string, tail: string | undefined): Rest | undefined {
    const { prefix } = pattern;
    if (prefix === "D" || prefix === "X") {
      if (prefix === "X") this.stacks.leaveDirectory();
      else if (entry.filename) this.stacks.enterDirectory(entry.filename);
      else
        throw new PatternError(
          `%D found no directory name (%f) in the line ${JSON.stringify(line)}`,
          pattern.source,
          0,
        );
      this.add(invalidate(entry, line));
      return undefined;
    }

    if (pattern.resumes) this.resumeAt = this.trying;
    if (pattern.continues) {
      this.continueMessage(entry);
      if (prefix === "Z") this.message = "none";
      return undefined;
    }
    if (pattern.namesFile) {
      if (prefix === "Q") this.stacks.leaveFile();
      else if (prefix === "P" && entry.filename) this.stacks.enterFile(entry.filename);
      const rest = skipBlanks(tail ?? "");
      // Vim loops for ever on a pattern that hands on the whole line.
      if (tail && rest.length < line.length) return { line: rest, text: entry.text };
    } else if (prefix !== "" && prefix !== "G") this.message = "open";

    if (pattern.flag === "-") {
      if (this.message === "open") this.message = "ignored";
    } else if (pattern.namesFile) {
      this.add({ ...entry, filename: "", valid: 0 });
    } else {
      entry.filename = this.fileOf(entry.filename);
      this.add(entry);
    }
    return undefined;
  }

  // It goes to the latest entry, even if that is a single-line one that came in the middle of the message.
  private continueMessage(more: ReaderEntry): void {
    const entry = this.latest;
    if (!entry || this.message !== "open") return;
    continueEntry(entry, more);
    entry.filename ||= this.stacks.resolve(more.filename);
  }
}

interface Rest {
  line: string;
  text: string;
}
