vim.filetype.add({ extension = { tip = 'tip', sip = 'tip' } })
