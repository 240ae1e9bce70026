" Vim compiler file for lintmux

if exists('current_compiler')
  finish
endif
let current_compiler = 'lintmux'

let s:cpo = &cpoptions
set cpoptions&vim

execute 'CompilerSet makeprg=' . escape(lintmux#makeprg(), ' \|"')
" One pattern for all severities, so that a message which quotes another finding is not taken for it.
CompilerSet errorformat=%f:%l:%c:\ %t%*[a-z]:\ %m

let &cpoptions = s:cpo
unlet s:cpo
