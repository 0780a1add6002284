--- `:checkhealth tip`.
local M = {}

local parser = require('tip.parser')
local server = require('tip.server')

local PATIENCE_MS = 60000

local function check_server()
  vim.health.start('Language server')
  local path = vim.fn.exepath(server.binary())
  if path == '' then
    vim.health.error(('cannot find `%s`'):format(server.binary()), server.INSTALL_ADVICE)
    return
  end
  local result = vim.system({ path, '--version' }, { text = true }):wait(PATIENCE_MS)
  if result.code == 0 then
    vim.health.ok(('%s at %s'):format(vim.trim(result.stdout or ''), path))
  else
    vim.health.error(('%s does not run: %s'):format(path, result.stderr), server.INSTALL_ADVICE)
  end
end

local function check_parser()
  vim.health.start('Tree-sitter')
  parser.when_loaded(function() end)
  vim.wait(PATIENCE_MS, function()
    return parser.state ~= 'loading'
  end)
  if parser.state == 'loaded' then
    vim.health.ok('the parser and its queries are loaded')
  else
    vim.health.warn(
      parser.failure or 'the parser is still being compiled',
      'Highlights, folds and indents are simpler without it. `cargo xtask install` installs it, given a C compiler.'
    )
  end
end

function M.check()
  if vim.fn.has('nvim-0.11') == 0 then
    vim.health.error('the plugin needs Neovim 0.11 or later')
    return
  end
  check_server()
  check_parser()
end

return M
