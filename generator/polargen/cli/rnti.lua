-- The --rnti option of the commands that run a DCI decoder.

local fail = require("polargen.base.fail")

local rnti = {}

---@param command table an argparse command
---@param help string
---@return table element
function rnti.add(command, help)
    return command:option("--rnti", help):argname("RNTI[,RNTI]"):count("*")
end

---@param word string
---@return integer?
local function number(word)
    local value = #word < 10 and (word:find("^%d+$") or word:find("^0[xX]%x+$")) and tonumber(word)
    return value and value <= 0xFFFF and value or nil
end

---@param word string an RNTI, a range such as 1-0xFFEF, or "all"
---@return integer first, integer last
local function range(word)
    if word:lower() == "all" then
        return 0, 0xFFFF
    end
    local from, to = word:match("^(%w+)%-(%w+)$")
    local first, last = number(from or word), number(to or word)
    fail.unless(first and last, "--rnti must be from 0 to 65535 or 0xFFFF, a range such as 1-0xFFEF, or all, "
        .. "not '%s'", word)
    fail.unless(first <= last, "the range '%s' of --rnti ends before it starts", word)
    return first, last
end

---@param args table<string, any>
---@param code Code
---@return integer[]? rntis each once, in the order given; nil if none was
function rnti.read(args, code)
    if #args.rnti == 0 then
        return nil
    end
    fail.unless(code.has_rnti, "--rnti is only for --nr dci")
    local rntis, seen = {}, {}
    for word in (table.concat(args.rnti, ",") .. ","):gmatch("%s*(.-)%s*,") do
        local first, last = range(word)
        for value = first, last do
            rntis[#rntis + 1], seen[value] = not seen[value] and value or nil, true
        end
    end
    return rntis
end

return rnti
