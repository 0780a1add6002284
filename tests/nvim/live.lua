--- The server's features, through Neovim's default keys.
local t = require('harness')

local PROGRAM = [[
main() {
  var n, p;
  n = 40 + 2;
  p = &n;
  return *p;
}
]]

t.test('typing a fault shows it, and undoing takes it away', function()
  t.open(PROGRAM)
  t.see(t.hints, '42')
  t.type('3G^K')
  t.see(t.hover, 'int')
  t.equal(t.codes(), '')
  t.type('4Gf&ct;null<Esc>')
  t.see(t.codes, 'null-dereference')
  t.equal(vim.diagnostic.get(0, { severity = 'ERROR' })[1].lnum, 4)
  vim.cmd('silent undo')
  t.wait('the diagnostic go', function()
    return t.codes() == ''
  end)
end)

t.test('an edit changes the hints and the hover', function()
  t.open(PROGRAM)
  t.see(t.hints, '42')
  t.type('3Gf4cw70<Esc>')
  t.see(t.hints, '72')
  t.type('5GfpbK')
  t.see(t.hover, '72')
end)

t.test('a long hint is whole, unless a width is set', function()
  t.open('main() {\n  var r;\n  r = {first: 100000, second: 200000, third: 300000};\n  return 0;\n}')
  t.see(t.hints, 'r.third = 300000')
  vim.cmd('Tip set hint-width=20')
  t.see(t.hints, 'r.first = 100000, …')
end)

t.test('lenses count the checks, and follow edits', function()
  t.open(PROGRAM)
  t.see(t.lenses, 'proved')
  t.type('4Gf&ct;null<Esc>')
  t.see(t.lenses, '1 error')
end)

t.test('where Neovim can switch lenses on, as 0.12 can, the plugin leaves them to it', function()
  local calls = {}
  vim.lsp.codelens.enable = function(...)
    table.insert(calls, { ... })
  end
  local is_ok, failure = pcall(function()
    t.open(PROGRAM)
    t.type('4Gf&ct;null<Esc>')
    t.see(t.codes, 'null-dereference')
    t.client():request_sync('textDocument/codeLens', require('tip.server').document(0), 90000)
    t.equal({ calls, t.lenses() }, { { { true, { bufnr = vim.api.nvim_get_current_buf() } } }, '' })
  end)
  vim.lsp.codelens.enable = nil
  assert(is_ok, failure)
end)

t.test('a quick fix applies', function()
  t.open('main() {\n  total = 1;\n  return total;\n}')
  t.wait('a diagnostic', function()
    return t.codes() ~= ''
  end)
  t.will_pick('Declare')
  t.type('2G^gra')
  t.see(t.text, 'var total;')
end)

t.test('a rename applies', function()
  t.open(PROGRAM)
  vim.ui.input = function(_, on_confirm)
    on_confirm('answer')
  end
  t.type('3G^grn')
  t.see(t.text, 'var answer, p;\n  answer = 40 + 2;\n  p = &answer;')
end)

t.test('formatting agrees with the indents', function()
  t.open('main(){var x;x=input;while(x>0){x=x-1;}return x;}')
  vim.lsp.buf.format({ async = true })
  t.see(t.text, 'x = x - 1;')
  local formatted = t.text()
  vim.cmd('silent normal! gg=G')
  t.equal(t.text(), formatted)
end)

t.test('closing a buffer while answers are on their way raises no error', function()
  for delay = 0, 9 do
    t.open(PROGRAM)
    vim.wait(delay)
    vim.cmd('bwipeout!')
  end
  t.open(PROGRAM)
  t.see(t.hints, '42')
end)
