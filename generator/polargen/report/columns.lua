-- Lays out rows of text in columns.

---@param rows (string|integer)[][]
---@param alignment string "l" or "r" for each column; the last letter also serves any further ones
---@return string text indented by two spaces, without a last newline
return function(rows, alignment)
    local widths, lines = {}, {}
    for _, row in ipairs(rows) do
        for column, cell in ipairs(row) do
            widths[column] = math.max(widths[column] or 0, #tostring(cell))
        end
    end
    for index, row in ipairs(rows) do
        local cells = {}
        for column, cell in ipairs(row) do
            local padding = (" "):rep(widths[column] - #tostring(cell))
            local side = alignment:sub(math.min(column, #alignment)):sub(1, 1)
            cells[column] = side == "l" and cell .. padding or padding .. cell
        end
        lines[index] = ("  " .. table.concat(cells, "  ")):gsub(" +$", "")
    end
    return table.concat(lines, "\n")
end
