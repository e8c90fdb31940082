-- What this processor can run.

local targets = require("polargen.target")

local host = {}

---@return table<string, true>
local function cpu_features()
    local features = {}
    local file = io.open("/proc/cpuinfo")
    if file then
        local text = "\n" .. file:read("*a")
        file:close()
        local listed = text:match("\nflags%s*:([^\n]*)") or text:match("\nFeatures%s*:([^\n]*)") or ""
        for feature in listed:gmatch("%S+") do
            features[feature] = true
        end
    end
    return features
end

---@param target_name string
---@param features table<string, true>? this processor's unless given
---@return string? feature one that the target needs and the processor lacks
function host.missing_feature(target_name, features)
    features = features or cpu_features()
    for _, feature in ipairs(targets.get(target_name).cpu_features) do
        if not features[feature] then
            return feature
        end
    end
end

---@param features table<string, true>? this processor's unless given
---@return string
function host.fastest_target(features)
    features = features or cpu_features()
    for _, target_name in ipairs(targets.best_first) do
        if not host.missing_feature(target_name, features) then
            return target_name
        end
    end
    return "portable"
end

return host
