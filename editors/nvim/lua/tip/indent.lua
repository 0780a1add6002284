--- Indents by queries/tip/indents.scm, which Neovim does not read by itself.
local M = {}

local parser = require('tip.parser')

--- The nodes on a row that the query captures, by id and then by capture.
---@param root TSNode
---@param row integer
---@return table<string, table<string, boolean>>
local function captures_on(root, row)
  local query = assert(vim.treesitter.query.get('tip', 'indents'))
  local captures = vim.defaulttable(function()
    return {}
  end)
  for capture, node in query:iter_captures(root, 0, row, row + 1) do
    captures[node:id()][query.captures[capture]] = true
  end
  return captures
end

--- A body is measured from the start of its statement, whose head may take several lines.
---@param node TSNode
---@return integer
local function base_indent(node)
  local parent = node:parent()
  local is_body = node:type() == 'block' and parent and parent:type() ~= 'block' and parent:type() ~= 'program'
  return vim.fn.indent((is_body and parent or node):start() + 1)
end

---@param line integer Starts at 1.
---@return integer
function M.of_line(line)
  local trees = parser.state == 'loaded' and assert(vim.treesitter.get_parser(0, 'tip')):parse()
  local root = trees and trees[1]:root()
  -- The tree of half-typed code says little, and TIP is close enough to C.
  if not root or root:has_error() then
    return vim.fn.cindent(line)
  end
  local row, column = line - 1, vim.fn.matchend(vim.fn.getline(line), [[^\s*]])
  local captures = captures_on(root, row)
  local first = root:descendant_for_range(row, column, row, column + 1)
  local node = first
  while first and node do
    if node:start() < row then
      if captures[node:id()]['indent.auto'] then
        return vim.fn.cindent(line)
      elseif captures[node:id()]['indent.begin'] then
        return base_indent(node) + (captures[first:id()]['indent.branch'] and 0 or vim.fn.shiftwidth())
      end
    end
    node = node:parent()
  end
  return 0
end

return M
