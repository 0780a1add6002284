-- An analysis can be a Rhai script. Neovim knows nothing of that language, which looks much like Rust.
if vim.bo.commentstring == '' then
  vim.bo.commentstring = '// %s'
end
local buffer = vim.api.nvim_get_current_buf()
if #vim.api.nvim_get_runtime_file('syntax/rhai.*', false) == 0 then
  vim.schedule(function()
    if vim.api.nvim_buf_is_valid(buffer) then
      vim.bo[buffer].syntax = 'rust'
    end
  end)
end
