// Messages, rules, file names and source lines come from outside. This file keeps them plain text.

/** A character class: controls but tab and line breaks, bidi controls, and what UTF-8 or XML cannot hold. */
export const UNSAFE = String.raw`\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff`;

const UNSAFE_CHARACTER = new RegExp(`[${UNSAFE}]`, "gu");
// Most text has none of these, and is printed without a second look.
const AWKWARD = new RegExp(String.raw`[${UNSAFE}\r\n]|##|::`);
const COMMAND_NAME =
  "(?:error|warning|notice|debug|echo|command|section|(?:end)?group|(?:add|remove|set|save|stop|internal)-[a-z]+)";
// GitHub's runner takes `::name` after any indentation, and `##[name]` anywhere. Azure's takes `##vso[`.
const KNOWN_COMMAND = {
  leading: new RegExp(String.raw`^[^\S\n]*(?=::${COMMAND_NAME}\b)`, "gim"),
  inline: new RegExp(String.raw`##(?:vso(?=\[)|(?=\[${COMMAND_NAME}\b))`, "gi"),
};
const ANY_COMMAND = { leading: /^[^\S\n]*(?=::)/gm, inline: /##(?:vso)?(?=\[)/gi };

/** Makes text safe to print. Line breaks and tabs stay; other controls are spelled out, as in `\x1b`. */
export function terminalText(text: string, githubActions: boolean): string {
  if (!AWKWARD.test(text)) return text;
  return defuseCommands(spellControls(text).replaceAll("\r\n", "\n").replaceAll("\r", "\\r"), githubActions);
}

/** Like `terminalText`, for a name: its line breaks are spelled out too. */
export function terminalName(name: string, githubActions: boolean): string {
  if (!AWKWARD.test(name)) return name;
  return defuseCommands(spellControls(name).replaceAll("\n", "\\n").replaceAll("\r", "\\r"), githubActions);
}

/** Leaves tabs and line breaks, for formats that have escapes of their own for them. */
export function spellControls(text: string): string {
  return text.replace(UNSAFE_CHARACTER, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x100 ? `\\x${code.toString(16).padStart(2, "0")}` : unicodeEscape(character);
  });
}

/**
 * Puts a backslash into each workflow command. Outside GitHub Actions only the commands that exist today
 * get one, so that `::std::move` and `##[link]` stay as they are.
 */
export function defuseCommands(text: string, githubActions: boolean): string {
  const { leading } = githubActions ? ANY_COMMAND : KNOWN_COMMAND;
  return defuseInlineCommands(text.includes("::") ? text.replace(leading, "$&\\") : text, githubActions);
}

/** Enough for text that never starts a line. */
export function defuseInlineCommands(text: string, githubActions: boolean): string {
  return text.replace((githubActions ? ANY_COMMAND : KNOWN_COMMAND).inline, "$&\\");
}

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

export function foldLines(text: string): string {
  return text
    .split(/[\r\n]/)
    .map((line) => line.trim())
    .filter((line) => line !== "")
    .join(" ");
}

/** At most `limit` UTF-16 units, never cut inside a character. */
export function clip(text: string, limit: number): string {
  return text.length <= limit ? text : `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** Replaces lone surrogates, which URI encoding and strict JSON readers refuse. */
export function wellFormed(text: string): string {
  return text.replace(/[\ud800-\udfff]/gu, "\ufffd");
}

/** An http or https address in RFC 3986 form. Any other scheme could run something when clicked. */
export function webUrl(url: string | null): string | undefined {
  if (url === null || !/^https?:\/\//i.test(url) || !URL.canParse(url)) return undefined;
  const { origin, pathname, search, hash } = new URL(url);
  if (!/^https?:\/\/(?:[\w.-]+|\[[\da-f:]+\])(?::\d+)?$/.test(origin)) return undefined;
  const encode = (part: string) => part.replace(/[^\w\-.~!$&'()*+,;=:@/?%]|%(?![\da-f]{2})/gi, encodeURIComponent);
  return origin + encode(pathname + search) + (hash === "" ? "" : `#${encode(hash.slice(1))}`);
}
