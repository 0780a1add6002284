--- Highlights, folds and indents.
local t = require('harness')

local PROGRAM = [[
/*
 * A comment.
 */
main() {
  var r, i;
  r = {
    low: 1,
    high: [
      2
    ]
  };
  if (r.low > 0 &&
    r.low < 9) {
    i = r.low +
      1;
  } else if (r.low)
    i = 2;
  else
  {
    i = 3;
  }
  for (i : 0 .. 3)
    while (input)
      output i;
  return i;
}
]]

local function edit_parsed(text)
  t.edit(text)
  t.wait('the parser', function()
    return vim.b.ts_highlight
  end)
  vim.treesitter.get_parser():parse()
end

t.test('tree-sitter highlights and folds', function()
  edit_parsed(PROGRAM)
  t.equal(vim.treesitter.get_captures_at_pos(0, 4, 2)[1].capture, 'keyword')
  t.equal(vim.wo.foldexpr, 'v:lua.vim.treesitter.foldexpr()')
  t.wait('folds', function()
    return vim.fn.foldlevel(7) == 2
  end)
  t.equal(vim.fn.foldclosed(7), -1)
  t.type('7Gzc')
  t.equal({ vim.fn.foldclosed(7), vim.fn.foldclosedend(7) }, { 6, 11 })
end)

t.test('= restores every indent', function()
  edit_parsed((PROGRAM:gsub('\n +', '\n')))
  vim.cmd('silent normal! gg=G')
  t.equal(t.text(), vim.trim(PROGRAM))
end)

t.test('code is indented while it is typed', function()
  edit_parsed('')
  t.type('imain() {<CR>while (input) {<CR>if (input)<CR>output 1;<CR>output 2;<CR>}<CR>}<Esc>')
  t.type('5Gooutput 3;<Esc>Gof() {}<Esc>')
  t.equal(t.text(), table.concat({
    'main() {',
    '  while (input) {',
    '    if (input)',
    '      output 1;',
    '    output 2;',
    '    output 3;',
    '  }',
    '}',
    'f() {}',
  }, '\n'))
end)

t.test('a .sip file is TIP, and gcc comments a line', function()
  t.edit('output 1;', 'program.sip')
  t.type('gcc')
  t.equal({ vim.bo.filetype, t.text() }, { 'tip', '// output 1;' })
end)
