import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { PatternError, parseErrorformat } from "../../src/errorformat/index.ts";

export const FILES = ["a.c", "my file.py", "é.rs", "src/a.c", "src/b.c", "src/deep/c.h", "lib/d.js", "lib/src/e.go"];
export const DIRECTORIES = ["src", "deep", "lib", "src/deep", "lib/src", "link", "..", "gone"];

/** A tree for the directory and file stacks to search. */
export function makeProject() {
  const top = mkdtempSync(join(tmpdir(), "lintmux-efm-"));
  const cwd = join(top, "project");
  for (const file of FILES) {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), "");
  }
  symlinkSync("src", join(cwd, "link"));
  return { cwd, remove: () => rmSync(top, { recursive: true }) };
}

/** Runs a script that reads `g:input` and fills the list `g:output`. `g:scratch` names a free file. */
export function runVim(script, input, cwd = tmpdir()) {
  const folder = mkdtempSync(join(tmpdir(), "lintmux-vim-"));
  try {
    writeFileSync(join(folder, "input"), JSON.stringify(input));
    writeFileSync(
      join(folder, "script.vim"),
      `let g:input = json_decode(readfile('${folder}/input')[0])
       let g:output = []
       let g:scratch = '${folder}/scratch'
       ${script}
       call writefile([json_encode(g:output)], '${folder}/output')
       qall!`,
    );
    const args = ["-u", "NONE", "-i", "NONE", "-N", "-n", "-es", "-V1", "--cmd", "set encoding=utf-8"];
    execFileSync("vim", [...args, "-S", join(folder, "script.vim")], {
      cwd,
      env: { PATH: process.env.PATH, LC_ALL: "C.UTF-8" },
      stdio: "pipe",
      timeout: 60_000,
    });
    return JSON.parse(readFileSync(join(folder, "output"), "utf8"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** For each `{ format, lines }`, Vim's entries after `:cgetfile`, or "refused". */
export function quickfixLists(cases, cwd, engine = "default") {
  const script = `
    set regexpengine=${engine === "backtracking" ? 1 : 0}
    for case in g:input
      " Reading with another format makes Vim forget a %> of the case before.
      set errorformat=reset%m
      cgetexpr ''
      call setqflist([], 'f')
      for buffer in getbufinfo()[1:]
        execute 'bwipeout!' buffer.bufnr
      endfor
      call writefile(case.lines, g:scratch)
      let &errorformat = case.format
      try
        execute 'cgetfile' g:scratch
        call add(g:output, map(getqflist(), {_, e -> extend(e, {'filename': e.bufnr ? bufname(e.bufnr) : ''})}))
      catch
        call add(g:output, 'refused')
      endtry
    endfor`;
  return runVim(script, cases, cwd).map((list) =>
    list === "refused" ? list : list.map(({ bufnr, ...entry }) => entry),
  );
}

/** The cases on which we differ from Vim, each cut down to its first differing entry, and Vim's lists. */
export function compareWithVim(cases, cwd, engine = "default") {
  const lists = quickfixLists(cases, cwd, engine);
  const differences = cases.flatMap(({ name, format, lines }, index) => {
    const vim = lists[index];
    const ours = orRefused(() => parseErrorformat(format, lines.map((line) => `${line}\n`).join(""), { cwd }));
    if (isDeepStrictEqual(ours, vim)) return [];
    if (typeof ours === "string" || typeof vim === "string") return [{ name, format, lines, ours, vim }];
    const wrong = ours.findIndex((entry, place) => !isDeepStrictEqual(entry, vim[place]));
    const at = wrong < 0 ? ours.length : wrong;
    return [{ name, format, lines, at, ours: ours[at], vim: vim[at] }];
  });
  return { differences, lists };
}

export function orRefused(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof PatternError) return "refused";
    throw error;
  }
}
