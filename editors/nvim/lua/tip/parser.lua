--- Loads the tree-sitter parser. In a checkout, it is first compiled from the committed parser.c.
local M = {}

local COMPILERS = { 'cc', 'gcc', 'clang' }

local this_file = vim.fn.resolve(vim.fn.fnamemodify(assert(debug.getinfo(1, 'S')).source:sub(2), ':p'))
local sources = vim.fs.normalize(this_file .. '/../../../../../tree-sitter-tip/src')
local source = vim.fs.joinpath(sources, 'parser.c')

---@type 'untried'|'loading'|'loaded'|'failed'
M.state = 'untried'

--- Why the state is `failed`.
---@type string?
M.failure = nil

---@type fun()[]
local waiting = {}

---@param library string
---@param on_done fun(failure: string?)
function M.compile(library, on_done)
  local compiler = vim.tbl_filter(function(name)
    return vim.fn.executable(name) == 1
  end, COMPILERS)[1]
  if not compiler then
    on_done('there is no C compiler (' .. table.concat(COMPILERS, ', ') .. ') on PATH')
    return
  end
  local has_folder, why_not = pcall(vim.fn.mkdir, vim.fs.dirname(library), 'p')
  if not has_folder then
    on_done(tostring(why_not))
    return
  end
  -- Another Neovim must never load half a library.
  local draft = ('%s.%d'):format(library, vim.fn.getpid())
  local command = { compiler, '-shared', '-Os', '-I', sources, source, '-o', draft }
  if vim.fn.has('win32') == 0 then
    table.insert(command, '-fPIC')
  end
  local function on_exit(result)
    if result.code == 0 then
      on_done(vim.fn.rename(draft, library) ~= 0 and ('cannot write ' .. library) or nil)
    else
      on_done(('%s failed: %s'):format(compiler, result.stderr))
    end
  end
  vim.system(command, { text = true }, vim.schedule_wrap(on_exit))
end

---@param failure string?
local function finish(failure)
  M.state, M.failure = failure and 'failed' or 'loaded', failure
  for _, on_loaded in ipairs(failure and {} or waiting) do
    on_loaded()
  end
  waiting = {}
end

---@param library string? By default, `parser/tip.*` on the runtimepath.
---@return string? failure
local function add_language(library)
  local has_returned, is_added, failure = pcall(vim.treesitter.language.add, 'tip', { path = library })
  if not (has_returned and is_added) then
    return tostring(failure or is_added)
  elseif #vim.treesitter.query.get_files('tip', 'highlights') == 0 then
    return 'queries/tip is not on the runtimepath; this checkout may lack symbolic links'
  end
end

local function load()
  M.state = 'loading'
  if vim.fn.filereadable(source) == 0 then
    finish(add_language())
    return
  end
  -- Named after its source, so that a new grammar never meets an old parser.
  local digest = vim.fn.sha256(table.concat(vim.fn.readfile(source), '\n'))
  local library = ('%s/tip/parser-%s.so'):format(vim.fn.stdpath('cache'), digest:sub(1, 16))
  if vim.fn.filereadable(library) == 1 then
    finish(add_language(library))
  else
    M.compile(library, function(failure)
      finish(failure or add_language(library))
    end)
  end
end

--- Calls back now, later, or never if there is no parser to be had.
---@param on_loaded fun()
function M.when_loaded(on_loaded)
  if M.state == 'loaded' then
    on_loaded()
  elseif M.state ~= 'failed' then
    table.insert(waiting, on_loaded)
    if M.state == 'untried' then
      load()
    end
  end
end

return M
