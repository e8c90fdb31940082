-- The options of `decode` and `encode` that say how a frame is scrambled.

local fail = require("polargen.base.fail")

local scrambling = {}

---@param command table an argparse command
function scrambling.add(command)
    command:group("SCRAMBLING",
        command:option("--scrambling", "The frames have 5G's scrambling from this c_init; or, beside "
            .. "--cell-id, 'none' if they have been descrambled."):argname("C_INIT"),
        command:option("--cell-id", "For BCH: go on to the MIB, through both scramblings of this cell.")
            :argname("ID"),
        command:option("--ssb-index", "Which SSB the frames are of (default 0)."):argname("INDEX"),
        command:option("--ssb-max", "L_max, the most SSBs of a half frame (default 8)."):argname("4|8|64"))
end

---@param flag string
---@param text string in decimal, or with 0x
---@param most integer
---@return integer
local function whole(flag, text, most)
    local value = #text <= 12 and (text:find("^%d+$") or text:find("^0[xX]%x+$")) and tonumber(text)
    fail.unless(value and value <= most, "%s must be from 0 to %d, not '%s'", flag, most, text)
    return value
end

---@param args table<string, any>
---@param code Code
---@return Scrambling
function scrambling.read(args, code)
    local is_off = args.scrambling == "none"
    if not args.cell_id then
        local stray = args.ssb_index and "--ssb-index" or args.ssb_max and "--ssb-max"
        fail.unless(not stray, "%s needs --cell-id", stray)
        local text = not is_off and args.scrambling
        return { c_init = text and whole("--scrambling", text, 0x7FFFFFFF) or nil }
    end
    fail.unless(code.nr and code.nr.channel == "bch",
        "--cell-id is only for --nr bch; give other channels' c_init as --scrambling")
    fail.unless(is_off or not args.scrambling,
        "--cell-id and --scrambling conflict: BCH's c_init is the cell id")
    local ssb_max = ({ ["4"] = 4, ["8"] = 8, ["64"] = 64 })[args.ssb_max or "8"]
    fail.unless(ssb_max, "--ssb-max must be 4, 8 or 64, not '%s'", args.ssb_max)
    local cell = {
        id = whole("--cell-id", args.cell_id, 1007),
        ssb_index = whole("--ssb-index, with --ssb-max " .. ssb_max .. ",",
            args.ssb_index or "0", ssb_max - 1),
        ssb_max = ssb_max,
    }
    return { c_init = not is_off and cell.id or nil, cell = cell }
end

return scrambling
