-- The --rnti option of the commands that run a DCI decoder.

local fail = require("polargen.base.fail")

local rnti = {}

---@param command table an argparse command
---@param help string
---@return table element
function rnti.add(command, help)
    return command:option("--rnti", help):argname("RNTI[,RNTI]"):count("*")
end

---@param token string
---@return integer?
local function number(token)
    local value = #token < 10 and (token:find("^%d+$") or token:find("^0[xX]%x+$")) and tonumber(token)
    return value and value <= 0xFFFF and value or nil
end

---@param token string an RNTI, a range such as 1-0xFFEF, or "all"
---@return integer first, integer last
local function range(token)
    if token:lower() == "all" then
        return 0, 0xFFFF
    end
    local from, to = token:match("^(%w+)%-(%w+)$")
    local first, last = number(from or token), number(to or token)
    fail.unless(first and last, "--rnti must be from 0 to 65535 or 0xFFFF, a range such as 1-0xFFEF, or all, "
        .. "not '%s'", token)
    fail.unless(first <= last, "the range '%s' of --rnti ends before it starts", token)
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
    for token in (table.concat(args.rnti, ",") .. ","):gmatch("%s*(.-)%s*,") do
        local first, last = range(token)
        for value = first, last do
            rntis[#rntis + 1], seen[value] = not seen[value] and value or nil, true
        end
    end
    return rntis
end

return rnti
