--- The `:Tip` command. Analyses and options come from the server, so none is listed here.
local M = {}

local server = require('tip.server')

---@class tip.Subcommand
---@field run fun(buffer: integer, words: string[])
---@field complete? fun(status: tip.Status, position: integer, word: string): string[]

---@param status tip.Status
local function announce(status)
  local words = {}
  for _, setting in ipairs(status.settings) do
    -- Neovim has a default of its own for the width of hints.
    local default = setting.name == 'hint-width' and '0' or setting.default
    if setting.name == 'analysis' or setting.value ~= default then
      table.insert(words, setting.name .. '=' .. setting.value)
    end
  end
  vim.notify('tip: ' .. table.concat(words, ' '))
end

--- Reads words as a `// tip:` comment does. `name=` takes a choice back.
---@param buffer integer
---@param words string[]
local function choose(buffer, words)
  local choices = vim.empty_dict()
  for _, word in ipairs(words) do
    local name, value = word:match('^(.-)=(.*)$')
    choices[name or word] = value == '' and vim.NIL or value or true
  end
  server.execute(buffer, 'tip.choose', choices, announce)
end

---@param buffer integer
local function pick_analysis(buffer)
  server.with_status(buffer, function(status)
    vim.ui.select(status.analyses, {
      prompt = 'Analysis',
      format_item = function(analysis)
        return ('%-14s %s'):format(analysis.name, analysis.title)
      end,
    }, function(analysis)
      if analysis then
        choose(buffer, { 'analysis=' .. analysis.name })
      end
    end)
  end)
end

---@param status tip.Status
---@param name string
---@return string[]
local function values_of(status, name)
  local setting = server.setting(status, name)
  return vim.tbl_map(function(value)
    return (value:gsub(':K$', ':1'))
  end, setting and setting.values or {})
end

---@param status tip.Status
---@param word string
---@return string[]
local function options(status, word)
  local name = word:match('^(.-)=')
  if name then
    return vim.tbl_map(function(value)
      return name .. '=' .. value
    end, values_of(status, name))
  end
  return vim.tbl_map(function(setting)
    return setting.name .. '='
  end, status.settings)
end

---@param command string
---@return tip.Subcommand
local function on_server(command)
  return {
    run = function(buffer)
      server.execute(buffer, command, nil, announce)
    end,
  }
end

---@type table<string, tip.Subcommand>
local SUBCOMMANDS = {
  analysis = {
    run = function(buffer, words)
      if words[1] then
        choose(buffer, { 'analysis=' .. words[1], unpack(words, 2) })
      else
        pick_analysis(buffer)
      end
    end,
    complete = function(status, position, word)
      return position == 1 and values_of(status, 'analysis') or options(status, word)
    end,
  },
  set = {
    run = choose,
    complete = function(status, _, word)
      return options(status, word)
    end,
  },
  hints = {
    run = function(buffer, words)
      if words[1] then
        choose(buffer, { 'hints=' .. words[1] })
      else
        server.execute(buffer, 'tip.nextHintDetail', nil, announce)
      end
    end,
    complete = function(status, position)
      return position == 1 and values_of(status, 'hints') or {}
    end,
  },
  next = on_server('tip.nextAnalysis'),
  previous = on_server('tip.previousAnalysis'),
  reset = on_server('tip.resetChoices'),
  run = {
    run = function(buffer, words)
      require('tip.run').with_input(buffer, words)
    end,
  },
  ['run-failing'] = {
    run = function(buffer)
      require('tip.run').with_failing_input(buffer)
    end,
  },
  lecture = {
    run = function(buffer)
      require('tip.lecture').open(buffer)
    end,
  },
  restart = { run = server.restart },
}

local NAMES = vim.tbl_keys(SUBCOMMANDS)
table.sort(NAMES)

---@param words string[]
function M.execute(words)
  local subcommand = SUBCOMMANDS[words[1] or 'analysis']
  if subcommand then
    subcommand.run(vim.api.nvim_get_current_buf(), vim.list_slice(words, 2))
  else
    server.complain(('there is no `:Tip %s`; choose from %s'):format(words[1], table.concat(NAMES, ', ')))
  end
end

---@param line string The command line up to the cursor.
---@return string[]
function M.complete(line)
  local words = vim.split(line:match('Tip?%s+(.*)') or '', '%s+')
  local word = words[#words] or ''
  local candidates = NAMES
  if #words > 1 then
    local complete = vim.tbl_get(SUBCOMMANDS, words[1], 'complete')
    local status = complete and server.wait_for_status(vim.api.nvim_get_current_buf())
    candidates = status and complete(status, #words - 1, word) or {}
  end
  return vim.tbl_filter(function(candidate)
    return vim.startswith(candidate, word)
  end, candidates)
end

return M
