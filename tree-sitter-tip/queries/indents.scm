; Lines that continue one of these stand one level deeper than the line that it starts on.
[
  (block)
  (parameters)
  (arguments)
  (parenthesized_expression)
  (record_expression)
  (array_expression)
  (repeat_expression)
  (variable_declaration)
  (assignment_statement)
  (output_statement)
  (error_statement)
  (assert_statement)
  (return_statement)
  (if_statement)
  (while_statement)
  (for_range_statement)
  (for_each_statement)
] @indent.begin

; A line that starts with one of these goes back to that line's level.
["}" ")" "]" "else"] @indent.branch
(_ consequence: (block "{" @indent.branch))
(_ alternative: (block "{" @indent.branch))
(_ body: (block "{" @indent.branch))

["}" ")" "]"] @indent.end

(comment) @indent.auto
