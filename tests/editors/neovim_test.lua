-- A session in Neovim, with the lines that docs/editors.md gives.

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), "waited in vain for " .. what)
end

local function type_in(lines)
  vim.api.nvim_buf_set_lines(0, 0, -1, false, lines)
end

local function buffer_lines()
  return vim.api.nvim_buf_get_lines(0, 0, -1, false)
end

local function diagnostic(code)
  local found
  wait_for(code, function()
    found = vim.diagnostic.get(0)[1]
    return found and found.code == code
  end)
  return found
end

local function ask(what, parameters)
  local client = vim.lsp.get_client_by_id(vim.g.amb_client)
  local buffer = vim.api.nvim_get_current_buf()
  local answer = client.request_sync("textDocument/" .. what, parameters, 60000, buffer)
  assert(not answer.err, vim.inspect(answer))
  return answer.result
end

local function ask_at(what, word)
  assert(vim.fn.search(word, "w") > 0)
  return ask(what, vim.lsp.util.make_position_params())
end

local function errors_land_on_their_bytes()
  local line = 'let a = ["é😀", nope]'
  type_in({ line })
  local found = diagnostic("unknown-name")
  assert(line:sub(found.col + 1, found.end_col) == "nope", vim.inspect(found))
end

local function a_quick_fix_mends_a_conflict()
  type_in({
    "structure {",
    "  amoebot (0, 0) toward E",
    "  amoebot (0, 1) toward E",
    "}",
    "round {",
    "  contract (0, 0)",
    "}",
  })
  vim.api.nvim_win_set_cursor(0, { diagnostic("structural").lnum + 1, 0 })
  local parameters = vim.lsp.util.make_range_params()
  parameters.context = { diagnostics = {} }
  vim.lsp.util.apply_workspace_edit(ask("codeAction", parameters)[1].edit, "utf-16")
  vim.fn.system({ "amb", "check", "-" }, buffer_lines())
  assert(vim.v.shell_error == 0, vim.inspect(buffer_lines()))
  wait_for("the conflict to go", function()
    return #vim.diagnostic.get(0) == 0
  end)
end

local function an_endless_script_is_formatted_and_cut_off()
  -- With a call in its condition, the loop would take minutes to reach a limit.
  type_in({
    "structure{amoebot(0,0)}",
    "while moves()<1{",
    "round{} // é",
    "repeat 99999{let n=1}}",
  })
  local edits = ask("formatting", vim.lsp.util.make_formatting_params())
  vim.lsp.util.apply_text_edits(edits, vim.api.nvim_get_current_buf(), "utf-16")
  assert(vim.deep_equal(buffer_lines(), {
    "structure { amoebot (0, 0) }",
    "while moves() < 1 {",
    "  round {} // é",
    "  repeat 99999 { let n = 1 }",
    "}",
  }), vim.inspect(buffer_lines()))
  diagnostic("cancelled")
end

local function names_lead_into_the_library()
  type_in({ "import std.rhombus", 'let a = [cell(2, 0, 0) for t in ["😀"] if cell(2, 0, 1).l > 0]' })
  assert(ask_at("hover", "if \\zscell").contents.value:find("fn cell(", 1, true))
  local labels = vim.tbl_map(function(item)
    return item.label
  end, ask_at("completion", "if \\zscell"))
  assert(vim.tbl_contains(labels, "slide"))
  vim.lsp.util.jump_to_location(ask_at("definition", "if \\zscell"), "utf-16")
  assert(vim.fn.expand("%:t") == "rhombus.amb" and vim.fn.expand("<cword>") == "cell")
end

local passed, fault = xpcall(function()
  dofile("tools/editors/neovim.lua")
  vim.cmd("edit " .. vim.fn.tempname() .. "é.amb")
  wait_for("the server", function()
    return next(vim.lsp.buf_get_clients(0)) ~= nil
  end)
  errors_land_on_their_bytes()
  a_quick_fix_mends_a_conflict()
  an_endless_script_is_formatted_and_cut_off()
  names_lead_into_the_library()
end, debug.traceback)
print(passed and "passed" or fault)
vim.cmd(passed and "qall!" or "cquit")
