# shellcheck shell=bash
# Linters and compilers for JavaScript, its frameworks, templates, HTML, style sheets and data files.
# makers: jshint jslint standard xo deno-lint flow knip vue-tsc svelte-check astro-check coffeelint rescript
# makers: ember-template-lint pug-lint ejslint herb-lint htmlhint html-validate markuplint vnu tidy sass lessc stylus
# makers: jsonlint jq graphql-schema-linter gherkin-lint solhint solcjs publint npm-package-json-lint prisma-lint
# makers: bpmnlint abaplint ast-grep
# vnu needs Java to be there before it is installed.
command -v java >/dev/null || apt_tools default-jre-headless
npm_tools jshint jshint jshint@2.13.6
npm_tools jslint jslint jslint@0.12.1
npm_tools html htmlhint,html-validate htmlhint@1.9.2 html-validate@10.17.0
npm_tools styles sass,lessc,stylus sass@1.108.2 less@4.9.1 stylus@0.64.0
npm_tools jsonlint jsonlint @prantlf/jsonlint@16.1.0
npm_tools standard standard standard@17.1.2
npm_tools coffee coffeelint @coffeelint/cli@5.2.11
npm_tools templates ember-template-lint,pug-lint,ejslint ember-template-lint@7.9.4 pug-lint@2.7.0 ejs-lint@2.0.1
npm_tools herb herb-lint @herb-tools/linter@0.10.4
npm_tools graphql graphql-schema-linter graphql-schema-linter@3.0.1 graphql@16.11.0
npm_tools gherkin gherkin-lint gherkin-lint@4.2.4
npm_tools solidity solhint,solcjs solhint@6.2.4 solc@0.8.37
npm_tools package publint,npmPkgJsonLint publint@0.3.25 npm-package-json-lint@9.1.0
npm_tools prisma prisma-lint prisma-lint@0.13.1
npm_tools bpmn bpmnlint bpmnlint@11.15.0
npm_tools abap abaplint @abaplint/cli@2.120.105
npm_tools ast-grep ast-grep @ast-grep/cli@0.51.1
npm_tools vue vue-tsc vue-tsc@3.4.1 vue@3.5.47 typescript@5.9.3
npm_tools svelte svelte-check svelte-check@4.7.8 svelte@5.60.1 typescript@5.9.3
npm_tools deno deno deno@2.9.6
npm_tools knip knip knip@6.49.0
npm_tools xo xo xo@2.0.2
npm_tools markuplint markuplint markuplint@4.18.3
npm_tools rescript rescript,bsc rescript@12.2.0
npm_tools astro astro-check @astrojs/check@0.9.10 astro@5.16.0 typescript@5.9.3
npm_tools vnu vnu vnu-jar@26.9.27
npm_tools flow flow flow-bin@0.336.0
apt_tools tidy jq
