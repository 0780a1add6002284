; Later patterns win, so the general ones come first.
(identifier) @variable

((identifier) @boolean
  (#any-of? @boolean "true" "false"))

(parameters (identifier) @variable.parameter)
(function_definition name: (identifier) @function)
(call_expression function: (identifier) @function.call)

((call_expression function: (identifier) @function.builtin)
  (#any-of? @function.builtin "malloc" "getuchar" "open" "close" "source" "sink" "sanitize"))

(field_initializer name: (identifier) @variable.member)
(field_expression field: (identifier) @variable.member)

(integer) @number
(null) @constant.builtin
(input_expression) @keyword
(comment) @comment

["var" "output" "alloc" "of"] @keyword
"poly" @keyword.modifier
"return" @keyword.return
"error" @keyword.exception
["if" "else"] @keyword.conditional
["while" "by"] @keyword.repeat
["and" "or"] @keyword.operator

["=" "+" "-" "*" "/" "%" "&" "!" "#" "++" "--" "<" "<=" ">" ">=" "==" "!=" "&&" "||" ".." "?"] @operator
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["," ";" ":" "."] @punctuation.delimiter

; These words may also be names, and then their token stands inside an identifier.
(output_statement "ecrire" @keyword)
(assert_statement "assert" @keyword)
(for_range_statement "for" @keyword.repeat)
(for_each_statement "for" @keyword.repeat)
(unary_expression "not" @keyword.operator)
