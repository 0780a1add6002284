[
  (block)
  (record_expression)
  (array_expression)
  (comment)
] @fold
