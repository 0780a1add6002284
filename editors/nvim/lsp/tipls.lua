---@type vim.lsp.Config
return {
  cmd = { 'tipls', 'lsp' },
  filetypes = { 'tip', 'rhai' },
  -- A program is one file, so one server without a root serves them all.
  -- Buffers without a name share one URI, and so cannot be served.
  root_dir = function(buffer, start)
    if vim.api.nvim_buf_get_name(buffer) ~= '' then
      start()
    end
  end,
  -- The server cancels stale work itself.
  ---@diagnostic disable-next-line: missing-fields
  flags = { debounce_text_changes = 0 },
  ---@diagnostic disable-next-line: missing-fields
  capabilities = { experimental = { commands = { 'tip.run' } } },
  commands = {
    ['tip.run'] = function(command)
      local arguments = assert(command.arguments)
      require('tip.run').start(vim.uri_to_bufnr(arguments[1]), arguments[2])
    end,
  },
}
