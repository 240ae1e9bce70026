/** A bad errorformat or Vim regex. The message gives the reason, then the pattern with a caret under the place. */
export class PatternError extends Error {
  override readonly name = "PatternError";
  readonly reason: string;
  readonly pattern: string;
  /** Index of the fault in `pattern`. */
  readonly offset: number;

  constructor(reason: string, pattern: string, offset: number) {
    const indent = [...visible(pattern.slice(0, offset))].length;
    super(`${reason}\n  ${visible(pattern)}\n  ${" ".repeat(indent)}^`);
    this.reason = reason;
    this.pattern = pattern;
    this.offset = offset;
  }
}

// A tab or a line break would push the caret out of place.
function visible(text: string): string {
  return text.replace(/[\0-\x1f]/g, (control) => `^${String.fromCharCode(control.charCodeAt(0) + 64)}`);
}
