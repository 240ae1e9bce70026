# shellcheck shell=bash
# Linters for documents, prose, spelling and commit messages.
# makers: chktex lacheck latex bibclean makeinfo mandoc asciidoctor msgfmt podchecker rstcheck doc8 sphinx-lint
# makers: markdownlint-cli2 rumdl remark mdl pymarkdown djlint textlint alex write-good proselint vale
# makers: cspell codespell typos gitlint commitlint
pip_tools text codespell,typos,rumdl,pymarkdown,proselint,djlint codespell==2.4.3 typos==1.52.0 rumdl==0.3.0 pymarkdownlnt==0.9.41 proselint==0.16.0 djlint==1.49.9
pip_tools rst rstcheck,doc8,sphinx-lint rstcheck==6.3.0 doc8==2.0.0 sphinx-lint==1.0.2
pip_tools gitlint gitlint gitlint-core==0.19.1
npm_tools markdownlint-cli2 markdownlint-cli2 markdownlint-cli2@0.22.1
npm_tools remark remark remark-cli@12.0.1 remark-preset-lint-recommended@7.0.1
npm_tools textlint textlint textlint@15.8.0 textlint-rule-no-todo@2.0.1
npm_tools english alex,write-good alex@11.0.1 write-good@1.0.8
npm_tools cspell cspell cspell@9.8.0
npm_tools commitlint commitlint @commitlint/cli@20.5.3
apt_tools chktex lacheck texlive-latex-base bibclean texinfo mandoc asciidoctor ruby-mdl gettext perl
go_tool github.com/vale-cli/vale/v3/cmd/vale@v3.21.0
