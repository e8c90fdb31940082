-- Tables with headings, whether commas, semicolons, tabs or bars part their cells.

local words = require("polargen.input.words")

local csv = {}

local LINES_BEFORE_HEADINGS = 20

---The cells of a line of CSV, trimmed and unquoted.
---@param text string
---@param delimiter string
---@return string[]
function csv.cells(text, delimiter)
    local cells, quoted = {}, false
    for piece in (text .. delimiter):gmatch("([^" .. delimiter .. "]*)" .. delimiter) do
        local trimmed = piece:match("[^%s\"'=].*") or ""
        trimmed = trimmed:match("^.*[^%s\"']") or ""
        if quoted then
            cells[#cells] = (cells[#cells] .. delimiter .. trimmed):sub(1, 200)
        else
            cells[#cells + 1] = trimmed
        end
        quoted = quoted ~= (select(2, piece:gsub('"', "")) % 2 == 1)
    end
    return cells
end

---@param text string
---@return string? delimiter of a line of CSV
function csv.delimiter(text)
    local bare = text:gsub('"[^"]*"', "")
    return bare:match("\t") or bare:match(";") or bare:match("|") or bare:match(",")
end

---@param text string
---@return boolean
function csv.is_rule(text)
    return text:find("^[%s|:-]*$") ~= nil
end

---@class Headings
---@field index integer of their line in the list
---@field names string[]
---@field delimiter string

---Headings are two or more names, one of them over a column of numbers.
---@param all Line[]
---@param index integer
---@return Headings?
local function headings_at(all, index)
    local delimiter = not all[index].text:find("[{=]") and csv.delimiter(all[index].text)
    local names = delimiter and csv.cells(all[index].text, delimiter) or {}
    local unnamed_by_pandas = #names == 2 and names[1] == "" and names[2] == "0"
    local named, over_numbers = 0, {}
    for column, name in ipairs(names) do
        over_numbers[column] = unnamed_by_pandas or name ~= "" and not words.value(name) or nil
        named = named + (over_numbers[column] and 1 or 0)
    end
    for below = index + 1, named >= 2 and math.min(index + 3, #all) or 0 do
        local cells = csv.cells(all[below].text, delimiter)
        for column in pairs(csv.is_rule(all[below].text) and {} or over_numbers) do
            over_numbers[column] = #cells == #names and words.value(cells[column]) and true or nil
        end
    end
    if named >= 2 and next(over_numbers) then
        return { index = index, names = names, delimiter = delimiter }
    end
end

---A row of units, such as "-" and "[dB]", stands under the real headings.
---@param headings Headings
---@param above Line?
---@return Headings
local function past_units(headings, above)
    local names = above and csv.cells(above.text, headings.delimiter) or {}
    for column, unit in ipairs(headings.names) do
        if (names[column] or "") == "" or unit:find("%a%a%a") and not unit:find("^[[(]") then
            return headings
        end
    end
    headings.names = #names == #headings.names and names or headings.names
    return headings
end

---@param all Line[] the first lines of a file, or all of them
---@return Headings?
function csv.headings(all)
    for index = 1, math.min(#all - 1, LINES_BEFORE_HEADINGS) do
        local headings = headings_at(all, index)
        if headings then
            return past_units(headings, all[index - 1])
        end
    end
end

return csv
