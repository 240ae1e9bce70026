// Control sequences (colour), operating system commands (hyperlinks), character set switches, and any other escape.
const ESCAPES = /\x1b(?:\[[0-?]*[ -/]*[@-~]\x0f?|\][^\x07\x1b\n]*(?:\x07|\x1b\\)?|[(-+][0-~]|[0-~]?)/g;

export function stripEscapes(text: string): string {
  return text.includes("\x1b") ? text.replace(ESCAPES, "") : text;
}
