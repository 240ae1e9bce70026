import { compileErrorformat } from "./compile.ts";
import { Disk } from "./disk.ts";
import type { QuickfixEntry } from "./entry.ts";
import { createErrorformatReader } from "./reader.ts";

/**
 * The entries that Vim's `getqflist()` gives after `:cgetfile` on this output, invalid ones included.
 * A list of patterns is joined with commas. Throws a `PatternError` for a bad format.
 */
export function parseErrorformat(
  format: string | readonly string[],
  output: string,
  options: { cwd?: string; platform?: NodeJS.Platform } = {},
): QuickfixEntry[] {
  const { cwd = process.cwd(), platform = process.platform } = options;
  const reader = createErrorformatReader(compileErrorformat(format, { platform }), {
    cwd,
    keepCarriageReturn: platform !== "win32",
  });
  for (let start = 0; start < output.length; ) {
    const feed = output.indexOf("\n", start);
    const end = feed < 0 ? output.length : feed;
    reader.push(output.slice(start, end));
    start = end + 1;
  }
  const entries = reader.end().map(toQuickfixEntry);
  useBufferNames(entries, new Disk(cwd, platform));
  return entries;
}

function toQuickfixEntry(entry: QuickfixEntry): QuickfixEntry {
  const { filename, module, lnum, end_lnum, col, end_col, vcol, nr, pattern, text, type, valid } = entry;
  return { filename, module, lnum, end_lnum, col, end_col, vcol, nr, pattern, text, type, valid };
}

// Vim has one buffer for a file, named by the first spelling that it met.
function useBufferNames(entries: QuickfixEntry[], disk: Disk): void {
  const byIdentity = new Map<string, string>();
  const bySpelling = new Map([["", ""]]);
  for (const entry of entries) {
    let name = bySpelling.get(entry.filename);
    if (name === undefined) {
      const identity = disk.identity(entry.filename);
      name = byIdentity.get(identity) ?? entry.filename;
      byIdentity.set(identity, name);
      bySpelling.set(entry.filename, name);
    }
    entry.filename = name;
  }
}
