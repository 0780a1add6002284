--- Installing, and machines that lack something. Each test starts a Neovim of its own.
local t = require('harness')

local checkout = vim.fn.fnamemodify(arg[0], ':p:h:h:h')
local plugin = checkout .. '/editors/nvim'

--- Runs Neovim as a new user, and gives what it printed.
local function neovim(home, arguments, path)
  local env = { PATH = path }
  for _, kind in ipairs({ 'CONFIG', 'DATA', 'STATE', 'CACHE' }) do
    env['XDG_' .. kind .. '_HOME'] = vim.fs.joinpath(home, kind)
  end
  local result = vim.system({ vim.v.progpath, '--headless', '-n', unpack(arguments) }, { env = env }):wait()
  assert(result.code == 0, result.stderr)
  return function()
    return result.stdout .. result.stderr
  end
end

local HEALTH = { '+checkhealth tip', '+lua io.write(vim.fn.join(vim.fn.getline(1, "$")))', '+qall!' }

t.test('the installed plugin needs no configuration', function()
  local home = vim.fn.tempname()
  t.see(neovim(home, { '--clean', '-l', plugin .. '/scripts/install.lua' }), 'with its tree-sitter parser')
  local output = neovim(home, {
    'new.tip',
    '+lua vim.wait(90000, function() return #vim.lsp.get_clients() > 0 end)',
    '+lua print("parsed:", vim.b.ts_highlight, "server:", vim.lsp.get_clients()[1].name)',
    '+help :Tip-run | echo expand("%:t")',
    unpack(HEALTH),
  })
  t.see(output, 'parsed: true server: tipls')
  t.see(output, 'tip.txt')
  t.see(output, 'OK tipls ')
  t.see(output, 'OK the parser')
end)

--- What a user of lazy.nvim with these plugins gets for a new file.
local function with_lazy(home, plugins)
  local init = home .. '/init.lua'
  vim.fn.writefile({
    'vim.opt.runtimepath:prepend(vim.env.LAZY_NVIM)',
    ('require("lazy").setup({ spec = { %s }, defaults = { lazy = true } })'):format(plugins),
  }, init)
  return neovim(home, {
    '-u',
    init,
    'new.tip',
    '+lua IsReady = function() return not vim.g.loaded_tip or vim.b.ts_highlight and #vim.lsp.get_clients() > 0 end',
    '+lua vim.wait(90000, IsReady)',
    '+lua print("lazy:", vim.fn.exists(":Lazy"), "parsed:", vim.b.ts_highlight, "servers:", #vim.lsp.get_clients())',
    '+qall!',
  })
end

t.test('lazy.nvim loads the plugin by the spec that the installer and the docs give', function()
  local home = vim.fn.tempname()
  local spec = neovim(home, { '--clean', '-l', plugin .. '/scripts/install.lua' })():match('{ dir = .*},')
  for _, page in ipairs({ checkout .. '/docs/editors.md', plugin .. '/doc/tip.txt' }) do
    assert(table.concat(vim.fn.readfile(page)):find(spec, 1, true), page)
  end
  t.see(with_lazy(home, '{ dir = vim.fn.stdpath("data") }'), 'lazy: 2 parsed: nil servers: 0')
  t.see(with_lazy(home, spec), 'lazy: 2 parsed: true servers: 1')
end)

t.test('without a server and a compiler, it still highlights, indents and folds, and says what is missing', function()
  local output = neovim(vim.fn.tempname(), {
    '-u',
    checkout .. '/tests/nvim/init.lua',
    'new.tip',
    '+normal iwhile (1) {\rx++;',
    '+normal zx',
    '+echo synIDattr(synID(1, 1, 1), "name") indent(2) foldlevel(1) foldlevel(2)',
    '+Tip next',
    unpack(HEALTH),
  }, vim.fn.tempname())
  t.see(output, 'tipRepeat 2 0 1')
  t.see(output, 'tip: cannot find `tipls`')
  t.see(output, 'no server is attached')
  t.see(output, 'WARNING there is no C compiler')
end)
