# shellcheck shell=bash
# Tools for Haskell, OCaml, Erlang, Elixir, Prolog and the Lisps.
# makers: ghc hlint ocamlc erlc elixirc swipl sbcl guile emacs
apt_tools hlint ghc
apt_tools erlang-base elixir sbcl swi-prolog-core guile-3.0 guile-3.0-dev
apt_tools ocaml-nox emacs-nox
