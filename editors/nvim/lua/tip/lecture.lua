--- Opens the lecture view in a browser, and keeps it at the cursor.
local M = {}

local server = require('tip.server')

--- The view lives in one server, so this ends with it.
---@param client vim.lsp.Client
local function follow_cursor(client)
  local encoding = client.offset_encoding --[[@as 'utf-8'|'utf-16']]
  local function send_cursor()
    if vim.lsp.buf_is_attached(0, client.id) then
      client:notify('tip/cursor', vim.lsp.util.make_position_params(0, encoding))
    end
  end
  vim.api.nvim_create_autocmd({ 'CursorMoved', 'CursorMovedI', 'BufEnter', 'LspAttach' }, {
    group = vim.api.nvim_create_augroup('tip.lecture', {}),
    callback = send_cursor,
  })
  send_cursor()
end

---@param buffer integer
function M.open(buffer)
  server.execute(buffer, 'tip.lecture', nil, function(view)
    follow_cursor(assert(server.client(buffer)))
    local _, failure = vim.ui.open(view.url)
    vim.notify(('tip: %s %s'):format(failure and 'no browser was found; open' or 'the lecture view is at', view.url))
  end)
end

return M
