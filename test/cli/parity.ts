import { stringify } from "smol-toml";
import { project } from "../support/project.ts";

/** A shell script that prints these lines, in which $1 is the checked file. */
export const prints = (...lines) => `#!/bin/sh\n${lines.map((line) => `echo "${line}"\n`).join("")}`;

/** Reports its arguments, each in angle brackets, on the first line of a.txt. */
export const ECHOES = `#!/bin/sh\nprintf 'a.txt:1:1:W: '; printf '<%s>' "$@"; echo\n`;

/**
 * A project whose makers, for text files and in the order given, are scripts that print `file:line:column:type: text`.
 * Each is a script, or a table of keys with `script`.
 */
export function withMakers(makers, settings = {}, files = {}) {
  const tables = {};
  const scripts = {};
  for (const [name, given] of Object.entries(makers)) {
    const { script, ...keys } = typeof given === "string" ? { script: given } : given;
    if (script) scripts[`tools/${name}`] = script;
    tables[name] = { ...(script && { exe: `tools/${name}` }), errorformat: "%f:%l:%c:%t: %m", ...keys };
  }
  const filetypes = { text: { makers: Object.keys(makers) }, ...settings.filetypes };
  const config = stringify({ ...settings, filetypes, makers: tables });
  const p = project(
    { "a.txt": "one two\nthree four\nfive six\n", ...scripts, "lintmux.toml": config, ...files },
    { git: true },
  );
  const messages = (args = ["a.txt"], options = {}) =>
    p.json(["check", ...args], options).report.findings.map((finding) => finding.message);
  return { ...p, messages };
}
