-- The --rnti option of the commands that run a DCI decoder.

local fail = require("polargen.base.fail")
local interface = require("polargen.model.interface")

local rnti = {}

---@param command table an argparse command
---@param help string
---@return table element
function rnti.add(command, help)
    return command:option("--rnti", help):argname("RNTI[,RNTI]"):count("*")
end

---@param args table<string, any>
---@param code Code
---@return integer[]? rntis nil if none was given
function rnti.read(args, code)
    if #args.rnti == 0 then
        return nil
    end
    fail.unless(code.has_rnti, "--rnti is only for --nr dci")
    local rntis = {}
    for word in (table.concat(args.rnti, ",") .. ","):gmatch("%s*(.-)%s*,") do
        local value = #word < 10 and (word:find("^%d+$") or word:find("^0[xX]%x+$")) and tonumber(word)
        fail.unless(value and value <= 0xFFFF, "--rnti must be from 0 to 65535 or 0xFFFF, not '%s'", word)
        rntis[#rntis + 1] = value
    end
    fail.unless(#rntis <= interface.MAX_RNTIS,
        "a decoder takes at most %d RNTIs, not %d", interface.MAX_RNTIS, #rntis)
    return rntis
end

return rnti
