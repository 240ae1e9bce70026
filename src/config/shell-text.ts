const PIECE = /\\\r\n|\\.|'[^']*'|"(?:\\.|[^"\\])*"|(?<=^|\s)#[^\n]*|\r?\n/gs;

/**
 * Shell text as part of one command line. A line break or a comment would cut the file's name off from the linter,
 * and the shell would then run the file, or drop it.
 */
export function asOneLine(text: string): string {
  const line = text.replace(PIECE, (piece) => (/^(?:#|\\?\r?\n)/.test(piece) ? " " : piece)).trim();
  if (/(?<!\\)[;&|>(\\]$/.test(line)) {
    throw new Error(`it ends in "${line.at(-1)}", so the shell would not take what follows for an argument`);
  }
  return line;
}
