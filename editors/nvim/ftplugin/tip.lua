if vim.b.did_ftplugin or vim.fn.has('nvim-0.11') == 0 then
  return
end
vim.b.did_ftplugin = true

vim.bo.commentstring = '// %s'
vim.bo.comments = 's1:/*,mb:*,ex:*/,://'
vim.bo.expandtab = true
vim.bo.shiftwidth = 2
vim.bo.softtabstop = -1

local treesitter = require('tip.treesitter')
vim.wo[0][0].foldmethod = 'expr'
vim.wo[0][0].foldexpr = treesitter.FOLDS_BY_INDENT
vim.wo[0][0].foldlevel = 99

vim.b.undo_ftplugin = table.concat({
  'setlocal commentstring< comments< expandtab< shiftwidth< softtabstop<',
  'setlocal foldmethod< foldexpr< foldlevel<',
  'call v:lua.vim.treesitter.stop()',
}, ' | ')

local buffer = vim.api.nvim_get_current_buf()
treesitter.start(buffer)
require('tip.annotations').show(buffer)
require('tip.server').warn_if_missing()
