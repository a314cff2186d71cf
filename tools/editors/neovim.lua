vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = { "*.amb", "*.AMB" },
  callback = function(event)
    vim.bo[event.buf].filetype = "amb"
    vim.bo[event.buf].commentstring = "// %s"
    vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
    local config = { name = "amb", cmd = { "amb", "lsp" } }
    if vim.lsp.start then
      vim.lsp.start(config, { bufnr = event.buf })
      return
    end
    -- Neovim 0.7
    local running = vim.g.amb_client and vim.lsp.get_client_by_id(vim.g.amb_client)
    if not running then
      vim.g.amb_client = vim.lsp.start_client(config)
    end
    vim.lsp.buf_attach_client(event.buf, vim.g.amb_client)
  end,
})
