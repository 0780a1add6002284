--- Turns on inlay hints and code lenses, which Neovim leaves off.
local M = {}

local server = require('tip.server')

--- Unlike `vim.lsp.codelens.refresh`, this is not dropped while an older request is on its way.
---@param buffer integer
local function request_lenses(buffer)
  local client = server.client(buffer)
  if client and client:supports_method('textDocument/codeLens') then
    client:request('textDocument/codeLens', server.document(buffer), nil, buffer)
  end
end

---@param buffer integer
---@param group integer
local function show_lenses(buffer, group)
  -- From Neovim 0.12 on, lenses are switched on and then follow edits by themselves.
  ---@type fun(is_enabled: boolean, filter: { bufnr: integer })?
  local enable = vim.tbl_get(vim.lsp.codelens, 'enable')
  if enable then
    enable(true, { bufnr = buffer })
    return
  end
  request_lenses(buffer)
  -- Lenses count the checks, and the server publishes diagnostics for every version that it finishes.
  local events = { 'DiagnosticChanged', 'InsertLeave' }
  vim.api.nvim_clear_autocmds({ event = events, group = group, buffer = buffer })
  vim.api.nvim_create_autocmd(events, {
    group = group,
    buffer = buffer,
    callback = function()
      request_lenses(buffer)
    end,
  })
end

---@param buffer integer
function M.show(buffer)
  local group = vim.api.nvim_create_augroup('tip.annotations', { clear = false })
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  vim.api.nvim_create_autocmd('LspAttach', {
    group = group,
    buffer = buffer,
    callback = function(event)
      local client = server.client(buffer)
      if client and client.id == event.data.client_id then
        vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
        show_lenses(buffer, group)
      end
    end,
  })
end

return M
