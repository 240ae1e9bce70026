/** A comment or a string. The patterns are regex sources, and `open` has no capturing group. */
export interface Span {
  open: string;
  /** A function makes it from the opening text, as for a here-document. */
  close: string | ((opening: string) => string);
  comment?: true;
  /** A backslash takes the meaning from the next character. */
  escapes?: true;
  /** The text starts on the next line, and the rest of this one is still code. */
  nextLine?: true;
  /** The brackets that hold code after a "$". */
  code?: "{}" | "()";
}

/** Of two spans that open at one place, the earlier wins. A composite filetype goes by its first known part. */
export function syntaxOf(filetype: string | undefined): Span[] {
  for (const part of filetype?.split(".") ?? []) {
    const family = FAMILIES.find(([names]) => names.split(" ").includes(part));
    if (family) return family[1];
  }
  return UNKNOWN;
}

const line = (open: string): Span => ({ open, close: "$", comment: true });
const block = (open: string, close: string): Span => ({ open, close, comment: true });
const raw = (open: string, close: Span["close"] = open): Span => ({ open, close });
const long = (quote: string): Span => ({ open: quote, close: quote, escapes: true });
/** It ends with its line at the latest, so that a stray quote spoils no more than that. */
const short = (open: string, close = open): Span => ({ open, close: `${close}|$`, escapes: true });
const token = (open: string): Span => raw(open, "");
const lastWord = (opening: string): string => /(\w+)\W*$/.exec(opening)?.[1] ?? "";
const heredoc = (open: string): Span => ({ ...raw(open, (it) => `^[ \\t]*${lastWord(it)}\\b`), nextLine: true });

const HASH = line("#");
const SPACED_HASH = line("(?<![^\\s;])#");
const SLASHES = line("//");
const STARS = block("/\\*", "\\*/");
const DASHES = line("--");
const MARKUP = block("<!--", "-->");
const DOUBLE = short('"');
/** After a letter it is an apostrophe or a prime. */
const SINGLE = short("(?<!\\w)'", "'");
const CHARACTER = token("'(?:\\\\.|[^'\\\\\\n])'");
const QUOTES = [DOUBLE, SINGLE];
const TRIPLES = [long('"""'), long("'''")];
const TEMPLATE: Span = { ...long("`"), code: "{}" };
const REGEX = token(
  "/(?<=(?:^|[(,=:[!&|?;~]|=>|return) {0,40}/)(?![*/])(?:\\\\.|\\[(?:\\\\.|[^\\]\\\\\\n]){0,80}\\]|[^/[\\\\\\n]){1,200}/",
);
const SCRIPT_HEREDOC = heredoc("<<[-~]?['\"]?[A-Z_]{2,40}\\b['\"]?");
const TEMPLATE_COMMENTS = [block("\\{#", "#\\}"), block("\\{\\{!", "\\}\\}"), block("<%#", "%>")];
const URL_SAFE_SLASHES = line("(?<![:(\\w])//");
const LONG_BRACKET = (opening: string): string => `\\]${opening.replace(/[^=]/g, "")}\\]`;

const FAMILIES: [filetypes: string, spans: Span[]][] = [
  [
    "c cpp objc objcpp cs java kotlin scala swift d vala zig glsl lex yacc verilog systemverilog dts rescript",
    [SLASHES, STARS, raw('R"\\w{0,16}\\(', (it) => `\\)${it.slice(2, -1)}"`), raw('"""'), DOUBLE, CHARACTER],
  ],
  ["go gomod", [SLASHES, STARS, raw("`"), DOUBLE, CHARACTER]],
  ["rust", [SLASHES, STARS, raw('\\bb?r#{0,9}"', (it) => `"${it.replace(/[^#]/g, "")}`), long('"'), CHARACTER]],
  ["javascript javascriptreact typescript typescriptreact qml", [SLASHES, STARS, REGEX, TEMPLATE, ...QUOTES]],
  [
    "dart groovy haxe solidity proto prisma json jsonc json5 cue fbs yang yara",
    [SLASHES, STARS, ...TRIPLES, ...QUOTES],
  ],
  ["css scss sass less stylus", [STARS, URL_SAFE_SLASHES, ...QUOTES]],
  ["php", [SLASHES, STARS, line("#(?!\\[)"), MARKUP, heredoc("<<<['\"]?\\w{1,40}['\"]?"), ...QUOTES]],
  ["terraform hcl jsonnet thrift dot", [HASH, SLASHES, STARS, SCRIPT_HEREDOC, ...QUOTES]],
  ["python pyrex bzl gdscript meson", [HASH, ...TRIPLES, DOUBLE, short("'")]],
  ["toml", [HASH, long('"""'), raw("'''"), DOUBLE, raw("'", "'|$")]],
  [
    "sh bash zsh bats",
    [
      SPACED_HASH,
      token("\\\\."),
      heredoc("(?<!<)<<-? ?['\"\\\\]?[A-Za-z_]\\w{0,40}\\b['\"]?(?! ?\\)\\))"),
      { ...long('"'), code: "()" },
      { ...long("'"), open: "\\$'" },
      raw("'"),
    ],
  ],
  ["ruby crystal perl raku puppet", [line("(?<![$?])#(?!\\{)"), SCRIPT_HEREDOC, REGEX, ...QUOTES]],
  ["elixir julia nim coffee graphql r rego cmake awk nix capnp", [HASH, ...TRIPLES, ...QUOTES]],
  ["yaml salt make dockerfile dotenv fish tcl nginx haproxy robot cucumber po spec", [SPACED_HASH, ...QUOTES]],
  ["ini systemd desktop", [SPACED_HASH, line("(?<!\\S);"), DOUBLE]],
  [
    "lua teal",
    [{ ...raw("--\\[={0,9}\\[", LONG_BRACKET), comment: true }, DASHES, raw("\\[={0,9}\\[", LONG_BRACKET), ...QUOTES],
  ],
  ["sql", [DASHES, STARS, raw("'"), DOUBLE]],
  ["haskell elm dhall ada vhdl cabal", [DASHES, block("\\{-", "-\\}"), raw('"""'), DOUBLE, CHARACTER]],
  ["ocaml coq pascal", [block("\\(\\*", "\\*\\)"), SLASHES, DOUBLE, CHARACTER]],
  ["lisp elisp scheme racket clojure fennel", [token("\\\\."), line(";"), long('"')]],
  ["asm nasm llvm bindzone wat", [line(";"), SPACED_HASH, SLASHES, STARS, DOUBLE]],
  ["erlang prolog matlab", [token("\\$."), line("%"), STARS, ...QUOTES]],
  ["tex bib", [token("\\\\."), line("%")]],
  ["fortran", [line("!"), line("^[cC*](?=\\s)"), ...QUOTES]],
  // A quote that is not closed on its line starts a comment.
  ["vim", [line('^[ \\t]*"'), line('"(?=[^"\\n]*$)'), line("(?<!\\S)#(?= )"), DOUBLE, raw("'", "'|$")]],
  ["xml", [MARKUP, raw("<!\\[CDATA\\[", "\\]\\]>")]],
  [
    "html vue svelte astro htmldjango twig liquid handlebars eruby ejs",
    [MARKUP, ...TEMPLATE_COMMENTS, block("(?<![\\w/])/\\*", "\\*/"), URL_SAFE_SLASHES, short("`"), ...QUOTES],
  ],
  [
    "markdown",
    [
      MARKUP,
      raw(
        "^[ \\t>]{0,40}(?:`{3,20}(?=[^`\\n]*$)|~{3,20})",
        (it) => `^[ \\t>]*${it.replace(/[ \t>]/g, "")}[\`~]*\\s*?$`,
      ),
      raw("`{1,20}", (it) => `${it}|$`),
    ],
  ],
  ["rst", [line("^[ \\t]{0,40}\\.\\. ")]],
  ["asciidoc", [line("^//")]],
  ["nroff", [line('\\\\"')]],
];

const UNKNOWN = [
  line("(?<!\\S)(?:#|//|--|;|%)"),
  STARS,
  MARKUP,
  block("\\(\\*", "\\*\\)"),
  ...TEMPLATE_COMMENTS,
  ...QUOTES,
];
