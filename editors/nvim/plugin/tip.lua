if vim.g.loaded_tip then
  return
end
vim.g.loaded_tip = true

if vim.fn.has('nvim-0.11') == 0 then
  vim.notify('tip: the plugin needs Neovim 0.11 or later', vim.log.levels.WARN)
  return
end

vim.lsp.enable('tipls')

vim.api.nvim_create_user_command('Tip', function(call)
  require('tip.command').execute(call.fargs)
end, {
  nargs = '*',
  desc = 'Choose the analysis, run the program or open the lecture view',
  complete = function(_, line, column)
    return require('tip.command').complete(line:sub(1, column))
  end,
})
