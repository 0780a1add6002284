if vim.b.did_indent or vim.fn.has('nvim-0.11') == 0 then
  return
end
vim.b.did_indent = true

vim.bo.indentexpr = "v:lua.require'tip.indent'.of_line(v:lnum)"
vim.bo.indentkeys = '0{,0},0),0],!^F,o,O,e'
-- For half-typed code: `name:` is a field and no label, and an open parenthesis indents once.
vim.bo.cinoptions = 'J1,L0,(s,m1'
vim.b.undo_indent = 'setlocal indentexpr< indentkeys< cinoptions<'
