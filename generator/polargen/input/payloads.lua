-- Reads payloads for the encoder: one a line, as bits or in hexadecimal, or the rows of a .npy array.

local capture = require("polargen.input.capture")
local fail = require("polargen.base.fail")
local integer = require("polargen.base.integer")
local npy = require("polargen.input.npy")
local prints = require("polargen.input.prints")
local tokens = require("polargen.input.tokens")

local payloads = {}

---@param digits string
---@param count integer payload bits
---@return string bytes
local function from_hex(digits, count)
    local least, most = integer.div_up(count, 4), 2 * integer.div_up(count, 8)
    fail.unless(not digits:find("%X"), "%s is not hexadecimal", tokens.quoted(digits))
    fail.unless(#digits == least or #digits == most, "there are %d hexadecimal digits, but a payload of %d "
        .. "bits has %d", #digits, count, most)
    local bytes = (digits .. "0"):sub(1, most):gsub("..", function(pair)
        return string.char(tonumber(pair, 16))
    end)
    fail.unless(bytes:byte(-1) % integer.pow2(-count % 8) == 0,
        "a bit is set beyond the payload's %d; its first bit is the top bit of the first digit", count)
    return bytes
end

---@param items (string|number)[]
---@param count integer
---@return string bytes
local function from_bits(items, count)
    local flags = {}
    for index, item in ipairs(items) do
        local token = tokens.of(item)
        flags[index] = token:find("^[01]+$") and token or ({ [0] = "0", "1" })[tokens.value(token)]
        fail.unless(flags[index], "%s is not bits; for hexadecimal, add --hex", tokens.quoted(token))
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
    local function take(place, parse, data)
        sink(fail.within(place, function() return parse(data, count) end))
        total = total + 1
    end
    if npy.is_npy(input:peek(8)) then
        fail.unless(not hex, "--hex is for text; a .npy array holds a number for each bit")
        local function take_row(values) take("payload " .. total, from_bits, values) end
        capture.read_npy({ input = input, count = count, sink = take_row })
    elseif hex then
        for line in input:text().lines do
            if line.text ~= "" then
                take("line " .. line.number, from_hex, (line.text:gsub("0[xX]", ""):gsub('[%s,;"]', "")))
            end
        end
    else
        prints(input:text(), function(row)
            local line, list = row.line, row.list
            local is_fine = list.kind ~= "other" or total == 0 and not line.text:find("^%s*%x+%s*$")
            fail.unless(is_fine and not list.problem, "%s; for hexadecimal, add --hex",
                list.problem or ("line %d: %s is not bits"):format(line.number, tokens.quoted(line.text)))
            if row.tokens[1] and (list.kind ~= "setting" or #row.tokens[1] == math.max(count, 8)) then
                take("line " .. line.number, from_bits, row.tokens)
            end
        end)
    end
    fail.unless(total > 0, "it holds no payload")
end

return payloads
