--- All the configuration that a user needs.
vim.opt.runtimepath:prepend(vim.fn.expand('<sfile>:p:h:h:h') .. '/editors/nvim')
