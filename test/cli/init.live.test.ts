import { expect, test } from "vitest";
import { project } from "../support/project.ts";

test("built-in makers still work with the arguments of a vimrc", () => {
  const p = project({
    vimrc: `let g:syntastic_python_checkers = ['python', 'flake8']
let g:syntastic_python_flake8_args = '--format=pylint --max-line-length=12 --ignore=F401'
let g:neomake_sh_enabled_makers = ['shellcheck']
let g:neomake_sh_shellcheck_args = ['-fgcc', '-e', 'SC2164']
let g:syntastic_c_checkers = ['gcc']
let g:syntastic_c_include_dirs = ['headers']
let g:syntastic_c_compiler_options = '-Wall'`,
    "a.py": "import os\nname = 'rather long'\n",
    "b.sh": "#!/bin/sh\ncd /\necho $1\n",
    "c.c": "#include <own.h>\nvoid f(void) { number unused; }\n",
    "headers/own.h": "typedef int number;\n",
  });
  expect(p.run(["init", "--from-vimrc", "vimrc"]).stderr).not.toContain("Not carried over");
  const { code, report } = p.json(["check", "a.py", "b.sh", "c.c"]);
  expect(report.findings.map((each) => `${each.file} ${each.rule}`)).toEqual([
    "a.py E501",
    "b.sh SC2086",
    "c.c -Wunused-variable",
  ]);
  expect(code).toBe(1);
});
