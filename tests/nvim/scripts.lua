--- An analysis that is a script, edited beside its program.
local t = require('harness')

local SCRIPT = [[
fn order() { [ ["bot", "small"], ["bot", "large"], ["small", "any"], ["large", "any"] ] }
fn constant(n) { if n < 10 { "small" } else { "large" } }
fn covers(a, n) { a == "any" || a == constant(n) }
fn binary(op, a, b) {
  if op == "+" && a == "large" && b == "large" { return todo(); }
  "any"
}
]]

t.test('an edit of a script changes the hints of its program, and the script gets diagnostics', function()
  t.open(SCRIPT, 'size.rhai')
  local script, path = vim.api.nvim_get_current_buf(), vim.api.nvim_buf_get_name(0)
  t.see(t.codes, 'hole')
  local program = vim.fs.joinpath(vim.fs.dirname(path), 'sum.tip')
  vim.fn.writefile({ '// tip: analysis=size.rhai', 'main() {', 'var x;', 'x = 20 + 30;', 'return 0;', '}' }, program)
  vim.cmd.vsplit({ vim.fn.fnameescape(program), mods = { silent = true } })
  local function hints()
    return vim.api.nvim_buf_call(vim.fn.bufnr(program), t.hints)
  end
  t.see(hints, 'x: any')
  t.see(hints, 'the hole on line 5 of size.rhai')

  vim.cmd.wincmd('p')
  t.type('5G$Ftct;"small"<Esc>')
  t.see(hints, 'x: small')
  t.see(function()
    return table.concat(vim.tbl_map(function(found)
      return found.lnum + 1 .. ': ' .. found.message
    end, vim.diagnostic.get(script)))
  end, '5: large + large gives small, but 10 + 10 = 20')

  t.type('5G$Fscwlarge<Esc>')
  t.see(hints, 'x: large')
  t.wait('the counterexample go', function()
    return t.codes() == ''
  end)
  assert(vim.bo[script].modified)
  vim.cmd('silent only!')
end)
