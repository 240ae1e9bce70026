const MAX_LINE_BYTES = 4095;
// V8 need not even read a Latin-1 line to see that this cannot match.
const BEYOND_LATIN = /[\u0300-\uffff]/;

/** False for the few lines that `cleanLine` may change, or that may hold combining marks. */
export function isPlain(line: string): boolean {
  return line.length * 3 <= MAX_LINE_BYTES && !BEYOND_LATIN.test(line) && !line.includes("\0");
}

/** The line as Vim sees it: cut to its limit, without byte order marks, and with NUL as SOH as `system()` has it. */
export function cleanLine(line: string): string {
  const cut = cutToBytes(line, MAX_LINE_BYTES);
  return cut.includes("\0") || cut.includes("\ufeff") ? cut.replaceAll("\ufeff", "").replaceAll("\0", "\x01") : cut;
}

/** The longest start of the text that fits in so many bytes of UTF-8. */
export function cutToBytes(text: string, bytes: number): string {
  if (text.length * 3 <= bytes) return text;
  const room = new Uint8Array(bytes);
  const { read, written } = new TextEncoder().encodeInto(text.slice(0, bytes + 1), room);
  // A fresh string, since a slice would keep the whole of a huge line in memory.
  return read === text.length ? text : Buffer.from(room.buffer, 0, written).toString();
}

export function skipBlanks(text: string): string {
  const first = text[0];
  return first === " " || first === "\t" ? text.replace(/^[ \t]+/, "") : text;
}
