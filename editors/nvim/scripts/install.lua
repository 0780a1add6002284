--- Copies the plugin into Neovim's packages, with its queries, help tags and compiled parser.
--- `cargo xtask install` runs it as `nvim --clean -l scripts/install.lua`.
local plugin = vim.fs.normalize(vim.fn.fnamemodify(assert(arg[0]), ':p:h:h'))
local PLACE = '/site/pack/tipls/start/tip'
local target = vim.fn.stdpath('data') .. PLACE

---@param from string
---@param to string
local function copy_folder(from, to)
  for name, kind in vim.fs.dir(from, { depth = 8 }) do
    if kind == 'file' then
      local copy = vim.fs.joinpath(to, name)
      vim.fn.mkdir(vim.fs.dirname(copy), 'p')
      assert(vim.fn.filecopy(vim.fs.joinpath(from, name), copy) == 1, 'cannot write ' .. copy)
    end
  end
end

vim.fn.delete(target, 'rf')
for _, folder in ipairs({ 'doc', 'ftdetect', 'ftplugin', 'indent', 'lsp', 'lua', 'plugin', 'syntax' }) do
  copy_folder(vim.fs.joinpath(plugin, folder), vim.fs.joinpath(target, folder))
end
copy_folder(vim.fs.joinpath(plugin, '../../tree-sitter-tip/queries'), vim.fs.joinpath(target, 'queries/tip'))
vim.cmd.helptags(vim.fn.fnameescape(vim.fs.joinpath(target, 'doc')))

---@type string?
local outcome
vim.opt.runtimepath:prepend(plugin)
require('tip.parser').compile(vim.fs.joinpath(target, 'parser/tip.so'), function(failure)
  outcome = failure and ('without its tree-sitter parser, as ' .. failure) or 'with its tree-sitter parser'
end)
vim.wait(600000, function()
  return outcome ~= nil
end)
io.write(('%s, %s\n'):format(target, assert(outcome, 'the C compiler did not finish')))
io.write("  lazy.nvim hides Neovim's own packages. If you use it, add this to your plugins:\n")
io.write(("    { dir = vim.fn.stdpath('data') .. '%s', lazy = false },\n"):format(PLACE))
