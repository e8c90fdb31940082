-- Finds templates/ and runtime/, in a checkout or an installation.

local resources = {}

local this_file = debug.getinfo(1, "S").source:sub(2)
local root = this_file:gsub("base[/\\]resources%.lua$", "") .. "../../"

---@param relative string such as "templates/decoder/decoder.h"
---@return string
function resources.path(relative)
    return root .. relative
end

---@param relative string
---@return string
function resources.read(relative)
    local file = assert(io.open(resources.path(relative), "rb"))
    local text = file:read("*a")
    file:close()
    return text
end

return resources
