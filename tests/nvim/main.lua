--- Run by `cargo xtask test-editors nvim`, with `tipls` on PATH.
package.path = vim.fs.dirname(arg[0]) .. '/?.lua;' .. package.path

require('live')
require('scripts')
require('commands')
require('syntax')
require('setup')
require('harness').finish()
