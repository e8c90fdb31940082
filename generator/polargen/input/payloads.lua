-- Reads payloads for the encoder: one a line, as bits or in hexadecimal.

local fail = require("polargen.base.fail")
local integer = require("polargen.base.integer")
local rows = require("polargen.input.rows")
local words = require("polargen.input.words")

local payloads = {}

---@param digits string
---@param count integer payload bits
---@return string bytes
local function from_hex(digits, count)
    local least, most = integer.div_up(count, 4), 2 * integer.div_up(count, 8)
    fail.unless(not digits:find("%X"), "%s is not hexadecimal", words.quoted(digits))
    fail.unless(#digits == least or #digits == most, "there are %d hexadecimal digits, but a payload of %d "
        .. "bits has %d", #digits, count, most)
    local bytes = (digits .. "0"):sub(1, most):gsub("..", function(pair)
        return string.char(tonumber(pair, 16))
    end)
    fail.unless(bytes:byte(-1) % integer.pow2(-count % 8) == 0,
        "a bit is set beyond the payload's %d; its first bit is the top bit of the first digit", count)
    return bytes
end

---@param row Row
---@param count integer
---@return string bytes
local function from_bits(row, count)
    local flags = {}
    for index, word in ipairs(row.words) do
        flags[index] = word:find("^[01]+$") and word or ({ [0] = "0", "1" })[row.values[index]]
        fail.unless(flags[index], "%s is not bits; for hexadecimal, add --hex", words.quoted(word))
    end
    local bits = table.concat(flags)
    fail.unless(#bits == count, "there are %d bits, but a payload has %d", #bits, count)
    return ((bits .. ("0"):rep(-count % 8)):gsub("........", function(eight)
        return string.char(tonumber(eight, 2))
    end))
end

---@param input Stream
---@param count integer payload bits
---@param hex boolean?
---@param sink fun(bytes: string) takes each payload, first bit in the top bit
function payloads.read(input, count, hex, sink)
    local total = 0
    local function take(line, parse)
        sink(fail.within(("line %d"):format(line.number), parse))
        total = total + 1
    end
    if hex then
        for line in input:lines() do
            take(line, function() return from_hex(line.text:gsub("0[xX]", ""):gsub('[%s,;"]', ""), count) end)
        end
    else
        for row in rows.from(input:lines()) do
            local line = row.line
            fail.unless(not row.prose or total == 0 and not line.text:find("^%s*%x+%s*$"),
                "line %d: %s is not bits; for hexadecimal, add --hex", line.number, words.quoted(line.text))
            if #row.words > 0 and not row.aside then
                take(line, function() return from_bits(row, count) end)
            end
        end
    end
    fail.unless(total > 0, "it holds no payload")
end

return payloads
