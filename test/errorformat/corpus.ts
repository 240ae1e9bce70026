import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runVim } from "./vim.ts";

const CHECKERS = "/usr/share/vim-syntastic/syntax_checkers";

/** The errorformat that each `:compiler` sets, and Vim's default. */
export function compilerFormats() {
  const script = `
    call add(g:output, {'name': 'default', 'format': &errorformat})
    for name in getcompletion('', 'compiler')
      new
      silent! execute 'compiler' name
      call add(g:output, {'name': name, 'format': &l:errorformat})
      bwipeout!
    endfor`;
  return runVim(script, []).filter(({ format }) => format !== "");
}

/** Every errorformat that a checker of syntastic spells out, whichever branch of the checker it is in. */
export function syntasticFormats() {
  const literal = String.raw`(?:'(?:[^']|'')*'|"(?:[^"\\]|\\.)*")`;
  const joined = String.raw`${literal}(?:\s*\.\s*${literal})*`;
  const setting = new RegExp(
    String.raw`errorformat'?\]?\s*(\.?=|:)\s*(?:\S+ \?\s*(${joined})\s*:\s*)?(${joined})`,
    "g",
  );
  const found = [];
  for (const name of readdirSync(CHECKERS, { recursive: true }).filter((file) => file.endsWith(".vim"))) {
    const source = readFileSync(join(CHECKERS, name), "utf8").replace(/\n\s*\\/g, " ");
    let base = "''";
    for (const [, operator, alternative, value] of source.matchAll(setting)) {
      base = operator === ".=" ? `${base} . ${value}` : value;
      found.push({ name, format: base });
      if (alternative) found.push({ name, format: alternative });
    }
  }
  const formats = runVim(
    "let g:output = map(g:input, {_, item -> extend(item, {'format': eval(item.format)})})",
    found,
  );
  return formats.filter(({ format }) => format !== "");
}

/** The checkers of syntastic that mention an errorformat. */
export function syntasticCheckers() {
  return readdirSync(CHECKERS, { recursive: true }).filter(
    (name) => name.endsWith(".vim") && readFileSync(join(CHECKERS, name), "utf8").includes("errorformat"),
  );
}

/** What real tools print about faulty files, which are written into the project. */
export function realLines(cwd) {
  const files = {
    Makefile: "all:\n\t$(MAKE) -C src\n",
    "src/Makefile": "all:\n\t-gcc -Wall -fsyntax-only b.c\n\t$(MAKE) -C deep missing\n",
    "src/b.c": '#include "deep/c.h"\nint main(void) {\n\tint idle;\n\treturn gone\n}\n',
    "src/deep/c.h": "int broken(;\n",
    "my file.py": "def f():\n    return 1 / 0\nf()\n",
    "lib/d.js": "let é = (;\n",
    "bad.sh": "if true; then\nfi\n",
    "bad.xml": "<a>\n\t<b></a>\n",
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const commands = [
    ["make", "-w"],
    ["python3", "my file.py"],
    [process.execPath, "--check", "lib/d.js"],
    ["bash", "-n", "bad.sh"],
    ["xmllint", "--nonet", "--noout", "bad.xml"],
    ["flake8", "--isolated", "my file.py"],
    ["shellcheck", "--norc", "--format=gcc", "bad.sh"],
  ];
  return commands.flatMap((command) => {
    // One pipe, so that make's directories and the compiler's errors keep their order.
    const { status, stdout } = spawnSync("sh", ["-c", '"$@" 2>&1', "sh", ...command], { cwd, encoding: "utf8" });
    if (status === 127) throw new Error(`${command[0]} is not installed`);
    return stdout.trimEnd().split("\n");
  });
}
