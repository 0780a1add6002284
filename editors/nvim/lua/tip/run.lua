--- Runs a buffer's program in a terminal window.
local M = {}

local server = require('tip.server')

local WINDOW_HEIGHT = 12

---@class tip.RunOptions
---@field input string[] The first inputs. The user types the rest.
---@field dialect string

---@type integer?
local last_terminal

--- The buffer's own file, or a copy if that is not up to date. Neovim deletes copies when it exits.
---@param buffer integer
---@return string
local function file_with_text(buffer)
  local path = vim.api.nvim_buf_get_name(buffer)
  if not vim.bo[buffer].modified and vim.fn.filereadable(path) == 1 then
    return path
  end
  -- The name stays, as it shows in messages and may decide the dialect.
  local folder = vim.fn.tempname()
  local copy = vim.fs.joinpath(folder, vim.fs.basename(path))
  vim.fn.mkdir(folder)
  vim.fn.writefile(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), copy)
  return copy
end

---@param buffer integer
---@param options tip.RunOptions
function M.start(buffer, options)
  local command = { server.binary(), 'run', '--dialect', options.dialect, '--', file_with_text(buffer) }
  vim.list_extend(command, options.input)
  if last_terminal and vim.api.nvim_buf_is_valid(last_terminal) then
    vim.api.nvim_buf_delete(last_terminal, { force = true })
  end
  last_terminal = vim.api.nvim_create_buf(false, true)
  vim.bo[last_terminal].bufhidden = 'wipe'
  vim.api.nvim_open_win(last_terminal, true, { split = 'below', win = -1, height = WINDOW_HEIGHT })
  -- A list, so that no shell reads it.
  vim.fn.jobstart(command, { term = true })
  vim.cmd.startinsert()
end

---@param buffer integer
---@param input string[]
function M.with_input(buffer, input)
  server.with_status(buffer, function(status)
    M.start(buffer, { input = input, dialect = assert(server.setting(status, 'dialect')).value })
  end)
end

--- Takes the input from the diagnostic nearest to the cursor that has one.
---@param buffer integer
function M.with_failing_input(buffer)
  local cursor_row = vim.fn.line('.') - 1
  local input, least_distance = nil, math.huge
  for _, diagnostic in ipairs(vim.diagnostic.get(buffer)) do
    local witness = vim.tbl_get(diagnostic, 'user_data', 'lsp', 'data', 'witness')
    local distance = math.abs(diagnostic.lnum - cursor_row)
    if type(witness) == 'table' and distance < least_distance then
      input, least_distance = witness, distance
    end
  end
  if input then
    M.with_input(buffer, input)
  else
    server.complain('no failing input is known for this program')
  end
end

return M
