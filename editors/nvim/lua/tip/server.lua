--- Finds the language server, and speaks its own part of the protocol.
local M = {}

M.INSTALL_ADVICE = 'Run `cargo xtask install` in the tipls checkout, and put ~/.cargo/bin on PATH.'

--- Only completion and restarts block, and never for longer than this.
local PATIENCE_MS = 5000

---@class tip.Setting
---@field name string
---@field help string
---@field values string[] In `call:K`, the `K` stands for a count.
---@field value string
---@field default string

---@class tip.Analysis
---@field name string
---@field title string
---@field summary string

---@class tip.Status
---@field analysis string
---@field settings tip.Setting[] Those that apply to the analysis.
---@field analyses tip.Analysis[]

---@param message string
function M.complain(message)
  vim.notify('tip: ' .. message, vim.log.levels.WARN)
end

---@return string
function M.binary()
  local configs = vim.lsp.config --[[@as table<string, vim.lsp.Config>]]
  local cmd = configs.tipls.cmd
  return type(cmd) == 'table' and cmd[1] or 'tipls'
end

function M.warn_if_missing()
  if vim.fn.executable(M.binary()) == 0 then
    vim.notify_once(('tip: cannot find `%s`. %s'):format(M.binary(), M.INSTALL_ADVICE), vim.log.levels.WARN)
  end
end

---@param buffer integer
---@return vim.lsp.Client?
function M.client(buffer)
  return vim.lsp.get_clients({ name = 'tipls', bufnr = buffer })[1]
end

---@param buffer integer
---@return { textDocument: lsp.TextDocumentIdentifier }
function M.document(buffer)
  return { textDocument = { uri = vim.uri_from_bufnr(buffer) } }
end

---@param buffer integer
---@param method string
---@param params table
---@param on_answer fun(answer: any)
local function request(buffer, method, params, on_answer)
  local client = M.client(buffer)
  if not client then
    M.complain('no server is attached; this must be a TIP buffer with a name. See :checkhealth tip')
    return
  end
  client:request(method, params, function(failure, answer)
    if failure then
      M.complain(failure.message)
    elseif answer then
      on_answer(answer)
    end
  end, buffer)
end

--- Runs one of the server's commands on a buffer.
---@param buffer integer
---@param command string
---@param argument table?
---@param on_answer fun(answer: any)
function M.execute(buffer, command, argument, on_answer)
  local params = { command = command, arguments = { vim.uri_from_bufnr(buffer), argument } }
  request(buffer, 'workspace/executeCommand', params, on_answer)
end

---@param buffer integer
---@param on_status fun(status: tip.Status)
function M.with_status(buffer, on_status)
  request(buffer, 'tip/status', M.document(buffer), on_status)
end

---@param buffer integer
---@return tip.Status?
function M.wait_for_status(buffer)
  local client = M.client(buffer)
  local answer = client and client:request_sync('tip/status', M.document(buffer), PATIENCE_MS, buffer)
  return answer and answer.result
end

---@param status tip.Status
---@param name string
---@return tip.Setting?
function M.setting(status, name)
  for _, setting in ipairs(status.settings) do
    if setting.name == name then
      return setting
    end
  end
end

function M.restart()
  for _, client in ipairs(vim.lsp.get_clients({ name = 'tipls' })) do
    local function is_gone()
      return vim.lsp.get_client_by_id(client.id) == nil
    end
    client:stop()
    if not vim.wait(PATIENCE_MS, is_gone) then
      client:stop(true)
      vim.wait(PATIENCE_MS, is_gone)
    end
  end
  M.warn_if_missing()
  vim.cmd.doautoall('nvim.lsp.enable FileType')
end

return M
