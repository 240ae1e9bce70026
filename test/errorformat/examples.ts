const invalid = (text) => ({ text, valid: 0 });

/** Checked against the engine by parse.test.ts, and against Vim by corpus.live.test.ts. They run in `makeProject()`. */
export const EXAMPLES = [
  {
    name: "every conversion fills its field",
    format: "%f|%l-%e|%c-%k|%t%n|%m,%o@%s",
    lines: ["my file.py|1-2|3-4|w56|oops", "mod@def f"],
    entries: [
      {
        filename: "my file.py",
        lnum: 1,
        end_lnum: 2,
        col: 3,
        end_col: 4,
        type: "w",
        nr: 56,
        text: "oops",
      },
      { module: "mod", pattern: "^\\Vdef f\\$" },
    ],
  },
  {
    name: "the first pattern that fits wins, and a line that none fits is an invalid entry",
    format: "%l: %m, %m\\, at %l",
    lines: ["1: a, at 2", "b, at 3", "", "c"],
    entries: [{ lnum: 1, text: "a, at 2" }, { lnum: 3, text: "b" }, invalid(""), invalid("c")],
  },
  {
    name: "case is ignored, except by \\l and \\u",
    format: "error %\\u%m",
    lines: ["ERROR Xy", "error xy"],
    entries: [{ text: "y" }, invalid("error xy")],
  },
  {
    name: "numbers are read as atol reads them, from where their conversion starts",
    format: "%l%c,x%n",
    lines: ["0123", "x4294967297"],
    entries: [{ lnum: 123, col: 3 }, { nr: 1 }],
  },
  {
    name: "%p and %v give display columns",
    format: "%p^,%v",
    lines: ["\t-^", "5"],
    entries: [
      { col: 10, vcol: 1 },
      { col: 5, vcol: 1 },
    ],
  },
  {
    name: "%-C and %-Z still fill fields, the file included",
    format: "%Wwarning: %m,%-Z at %f:%l,%-C %m",
    lines: ["warning: one", " two", " at a.c:4", " three"],
    entries: [{ filename: "a.c", lnum: 4, type: "W", text: "one\ntwo" }, invalid(" three")],
  },
  {
    name: "%+ takes the whole line and %- drops a message with its further lines",
    format: "%+E%l!%.%#,%-Askip,%+C %.%#,%-G#%.%#",
    lines: ["# x", "skip", " a", "1! b", " c"],
    entries: [{ lnum: 1, type: "E", text: "1! b\n c" }],
  },
  {
    name: "%> starts the next line at its own pattern",
    format: "%m!,%E%>line %l,%Z%m",
    lines: ["line 1", "oops!", "again!"],
    entries: [{ lnum: 1, type: "E", text: "\noops!" }, { text: "again" }],
  },
  {
    name: "the directory stack looks for directories and files on disk",
    format: "%Din %f,%Xout,%f:%l",
    lines: ["in src", "in deep", "c.h:1", "b.c:2", "no.c:3"],
    entries: [
      invalid("in src"),
      invalid("in deep"),
      { filename: "src/deep/c.h", lnum: 1 },
      { filename: "src/b.c", lnum: 2 },
      { filename: "no.c", lnum: 3 },
    ],
  },
  {
    name: "the file stack takes files that exist, and %r hands on the rest of the line",
    format: "%-P(%f%r,%-Q)%r,%l: %m",
    lines: ["(a.c (src/b.c", "1: x", ")", "(no.c", "2: y"],
    entries: [{ filename: "src/b.c", lnum: 1, text: "x" }, invalid("(no.c"), { filename: "a.c", lnum: 2, text: "y" }],
  },
  {
    name: "a file keeps the first name that it was given",
    format: "%f:%l",
    lines: ["link/b.c:1", "src/b.c:2"],
    entries: [
      { filename: "link/b.c", lnum: 1 },
      { filename: "link/b.c", lnum: 2 },
    ],
  },
  {
    name: "a conversion left out of the match fails its pattern, and earlier fields stay in the invalid entry",
    format: "%E%n%\\%%(:%c%\\)%\\= %m",
    lines: ["7 oops"],
    entries: [{ ...invalid("7 oops"), type: "E", nr: 7 }],
  },
  {
    name: "a byte order mark is dropped and a carriage return is kept",
    format: "%l:%m",
    lines: ["\ufeff1:a\r"],
    entries: [{ lnum: 1, text: "a\r" }],
  },
  {
    name: "a line is cut after 4,095 bytes",
    format: "%l:%m",
    lines: [`12:${"é".repeat(3000)}`, "3:next"],
    entries: [
      { lnum: 12, text: "é".repeat(2046) },
      { lnum: 3, text: "next" },
    ],
  },
  {
    name: "a file name is cut after 1,023 bytes",
    format: "%f:%l",
    lines: [`${"d/".repeat(700)}a:1`],
    entries: [{ filename: `${"d/".repeat(511)}d`, lnum: 1 }],
  },
  {
    name: "a type beyond ASCII is lost",
    format: "%t %m",
    lines: ["É x"],
    entries: [{ type: "\ufffd", text: "x" }],
  },
];
