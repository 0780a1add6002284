--- A small test runner that prints TAP, and helpers that act as a user does.
local M = {}

--- Only a failing test waits this long.
local PATIENCE_MS = 90000

local failures = 0
vim.o.showmode = false

--- What `vim.notify` showed during this test.
M.messages = {}
vim.notify = function(message)
  table.insert(M.messages, message)
end

function M.test(name, body)
  M.messages, vim.v.errmsg = {}, ''
  local is_ok, failure = xpcall(function()
    body()
    M.equal(vim.v.errmsg, '')
  end, debug.traceback)
  io.write(is_ok and 'ok - ' or 'not ok - ', name, '\n')
  if not is_ok then
    failures = failures + 1
    io.write('# ', failure:gsub('\n', '\n# '), '\n')
  end
  io.flush()
  vim.cmd('stopinsert | silent! %bwipeout!')
end

function M.finish()
  vim.cmd(failures == 0 and 'qall!' or 'cquit')
end

function M.equal(actual, expected)
  assert(vim.deep_equal(actual, expected), ('expected %s, got %s'):format(vim.inspect(expected), vim.inspect(actual)))
end

function M.wait(what, condition)
  assert(vim.wait(PATIENCE_MS, condition, 20), 'never saw ' .. what)
end

--- Waits until `read` gives text that contains `part`.
function M.see(read, part)
  local function is_seen()
    return read():find(part, 1, true) ~= nil
  end
  assert(vim.wait(PATIENCE_MS, is_seen, 20), ('never saw %q in %q'):format(part, read()))
end

function M.type(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), 'tx', false)
end

--- Writes a file in a folder of its own, and edits it.
function M.edit(text, name)
  local folder = vim.fn.tempname()
  local path = vim.fs.joinpath(folder, name or 'program.tip')
  vim.fn.mkdir(folder)
  vim.fn.writefile(vim.split(text, '\n', { trimempty = true }), path)
  vim.cmd.edit({ vim.fn.fnameescape(path), mods = { silent = true } })
end

function M.client()
  return vim.lsp.get_clients({ bufnr = 0, name = 'tipls' })[1]
end

--- Edits a file, and waits for the server.
function M.open(text, name)
  M.edit(text, name)
  M.wait('the server', M.client)
end

local function joined(items, show)
  return table.concat(vim.tbl_map(show, items), '\n')
end

function M.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true), '\n')
end

function M.said()
  return table.concat(M.messages, '\n')
end

function M.hints()
  return joined(vim.lsp.inlay_hint.get({ bufnr = 0 }), function(item)
    return item.inlay_hint.label
  end)
end

function M.codes()
  return joined(vim.diagnostic.get(0), function(diagnostic)
    return diagnostic.code
  end)
end

function M.lenses()
  return joined(vim.lsp.codelens.get(0), function(lens)
    return lens.command.title
  end)
end

function M.hover()
  local window = vim.b.lsp_floating_preview
  return window and vim.api.nvim_win_is_valid(window) and M.text(vim.api.nvim_win_get_buf(window)) or ''
end

function M.terminal()
  return vim.bo.buftype == 'terminal' and M.text() or ''
end

--- Answers the next menu with its first item that contains `part`.
function M.will_pick(part)
  vim.ui.select = function(items, options, on_choice)
    on_choice(assert(vim.iter(items):find(function(item)
      return options.format_item(item):find(part, 1, true) ~= nil
    end)))
  end
end

return M
