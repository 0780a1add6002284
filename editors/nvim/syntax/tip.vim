" Used only while there is no tree-sitter parser.
if exists('b:current_syntax')
  finish
endif

syntax keyword tipKeyword var output ecrire error assert return alloc input of poly and or not
syntax keyword tipConditional if else
syntax keyword tipRepeat while for by
syntax keyword tipConstant null true false
syntax match tipNumber /\<\d\+\>/
syntax match tipFunction /\<\K\k*\ze\s*(/
syntax match tipComment +//.*+ contains=@Spell
syntax region tipComment start=+/\*+ end=+\*/+ contains=@Spell

highlight default link tipKeyword Keyword
highlight default link tipConditional Conditional
highlight default link tipRepeat Repeat
highlight default link tipConstant Constant
highlight default link tipNumber Number
highlight default link tipFunction Function
highlight default link tipComment Comment

let b:current_syntax = 'tip'
