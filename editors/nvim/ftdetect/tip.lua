vim.filetype.add({ extension = { tip = 'tip', sip = 'tip', uc = 'tip', mc = 'tip', rhai = 'rhai' } })
