-- Runs after the manual's configuration, on a buffer with one error. Prints what a user would see, as JSON.
local function wait(what, condition)
  assert(vim.wait(60000, condition, 20), "timed out waiting for " .. what)
end

local function session()
  local seen = {}
  wait("a diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  seen.diagnostic = vim.diagnostic.get(0)[1]

  vim.fn.search("arrayOf")
  local _, hover = next(vim.lsp.buf_request_sync(0, "textDocument/hover", vim.lsp.util.make_position_params(0, "utf-16"), 60000))
  seen.hover = hover.result.contents.value

  vim.ui.select = function(actions, _, choose) choose(actions[1]) end
  vim.api.nvim_win_set_cursor(0, { seen.diagnostic.lnum + 1, seen.diagnostic.col })
  vim.lsp.buf.code_action()
  wait("the cure", function() return #vim.diagnostic.get(0) == 0 end)
  vim.cmd("silent wall")
  return seen
end

local ok, result = pcall(session)
io.stdout:write(vim.fn.json_encode(ok and result or { failure = result }))
vim.cmd("qall!")
