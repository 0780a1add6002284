--- `:Tip` and its subcommands.
local t = require('harness')

local PROGRAM = [[
main(n) {
  var x;
  x = 6 * 7;
  return x / (n - 3);
}
]]

local function complete(line)
  return vim.fn.getcompletion(line, 'cmdline')
end

t.test('the picker switches analysis, and reset goes back', function()
  t.open(PROGRAM)
  t.see(t.hints, '42')
  t.will_pick('sign')
  vim.cmd('Tip')
  t.see(t.hints, '+')
  vim.cmd('Tip reset')
  t.see(t.hints, '42')
end)

t.test('options are chosen and taken back', function()
  t.open(PROGRAM)
  vim.cmd('Tip analysis sign branches context=call:1')
  t.see(t.said, 'analysis=sign branches=true context=call:1')
  vim.cmd('Tip set branches=')
  t.see(t.said, 'analysis=sign context=call:1')
end)

t.test('next, previous and hints step', function()
  t.open(PROGRAM)
  t.see(t.hints, '42')
  vim.cmd('Tip next')
  t.see(t.said, 'analysis=' .. complete('Tip analysis ')[2])
  vim.cmd('Tip previous')
  vim.cmd('Tip hints')
  t.see(t.said, 'analysis=values hints=all')
  vim.cmd('Tip hints off')
  t.wait('the hints go', function()
    return t.hints() == ''
  end)
end)

t.test('a wrong word gets the right ones', function()
  t.open(PROGRAM)
  vim.cmd('Tip analysis sing')
  t.see(t.said, 'did you mean `sign`')
  vim.cmd('Tip walk')
  t.see(t.said, 'choose from analysis, hints')
end)

t.test('completion knows subcommands, analyses, options and values', function()
  t.open(PROGRAM)
  t.equal(complete('Tip ru'), { 'run', 'run-failing' })
  t.equal(complete('Tip analysis steens'), { 'steensgaard' })
  t.equal(complete('Tip hints '), { 'changed', 'all', 'off' })
  vim.cmd('Tip analysis sign')
  t.equal(complete('Tip set bra'), { 'branches=' })
  t.equal(complete('Tip set branches context=ca'), { 'context=call:1' })
end)

t.test('run takes unsaved text and typed input, whatever the file is called', function()
  t.open(PROGRAM, "-a $(b) 'c';.tip")
  local path = vim.api.nvim_buf_get_name(0)
  t.type('3Gf6cw600<Esc>')
  vim.cmd('Tip run')
  t.see(t.terminal, 'input>')
  vim.fn.chansend(vim.bo.channel, '2\n')
  t.see(t.terminal, '-4200')
  t.equal(vim.fn.readfile(path)[3], '  x = 6 * 7;')
end)

t.test('run takes arguments and the chosen dialect', function()
  t.open('main(n) { var a, b; a = {f: 1}; b = a; b.f = n; return a.f; }')
  vim.cmd('Tip set dialect=tipc')
  vim.cmd('Tip run -777')
  t.see(t.terminal, '-777')
end)

t.test('run-failing hits the fault', function()
  t.open(PROGRAM)
  t.wait('a witness', function()
    return vim.tbl_get(vim.diagnostic.get(0), 1, 'user_data', 'lsp', 'data', 'witness') ~= nil
  end)
  vim.cmd('Tip run-failing')
  t.see(t.terminal, 'division-by-zero')
end)

t.test('the lens on main runs it', function()
  t.open('main() {\n  return 111 * 3;\n}')
  t.see(t.lenses, 'Run')
  t.will_pick('Run')
  vim.lsp.codelens.run()
  t.see(t.terminal, '333')
end)

t.test('lecture opens a page, and only then sends the cursor', function()
  t.open(PROGRAM)
  local url, lines = '', {}
  vim.ui.open = function(opened)
    url = opened
  end
  vim.api.nvim_create_autocmd('LspNotify', {
    callback = function(event)
      if event.data.method == 'tip/cursor' then
        table.insert(lines, event.data.params.position.line)
      end
    end,
  })
  -- A script has no main loop to fire the event.
  local function move_to(line)
    t.type(line .. 'G')
    vim.cmd.doautocmd('CursorMoved')
  end
  move_to(2)
  move_to(3)
  vim.cmd('Tip lecture')
  t.see(function()
    return url
  end, 'http://127.0.0.1:')
  move_to(4)
  t.wait('two cursors', function()
    return #lines >= 2
  end)
  t.equal(lines, { 2, 3 })
end)

t.test('restart brings a new server, with hints', function()
  t.open(PROGRAM)
  local old = t.client().id
  vim.cmd('Tip restart')
  t.wait('a new server', function()
    return t.client() ~= nil and t.client().id ~= old
  end)
  t.type('3Gf6cw10<Esc>')
  t.see(t.hints, '70')
end)
