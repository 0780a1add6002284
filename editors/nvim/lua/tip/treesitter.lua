--- Highlights and folds with tree-sitter. Until the parser is there, syntax/tip.vim and indents serve.
local M = {}

local parser = require('tip.parser')

--- Not `vim.lsp.foldexpr()`: in Neovim 0.11 that throws if the buffer is closed before the server answers.
M.FOLDS_BY_INDENT = [[getline(v:lnum) =~ '\S' ? indent(v:lnum) / shiftwidth() : -1]]

---@param buffer integer
function M.start(buffer)
  parser.when_loaded(function()
    if not vim.api.nvim_buf_is_loaded(buffer) or vim.bo[buffer].filetype ~= 'tip' then
      return
    end
    vim.treesitter.start(buffer, 'tip')
    for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
      -- The user may have chosen other folds while the parser was compiled.
      if vim.wo[window].foldexpr == M.FOLDS_BY_INDENT then
        vim.wo[window][0].foldexpr = 'v:lua.vim.treesitter.foldexpr()'
      end
    end
  end)
end

return M
