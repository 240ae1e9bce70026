if exists('g:loaded_lintmux')
  finish
endif
let g:loaded_lintmux = 1

command! -bang -bar -nargs=* -complete=file Lintmux call lintmux#check(<bang>0, [<f-args>])
