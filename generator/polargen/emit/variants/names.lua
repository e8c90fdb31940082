-- The names that a generated C file defines at file scope. A name that this missed would be defined twice
-- in a decoder for several targets, which no compiler passes.

local IDENTIFIER = "%a[%w_]*"

---@class FileNames
---@field macros string[]
---@field others string[] of functions, arrays, types and enumerators

---@param source string
---@return FileNames
return function(source)
    local found, seen = { macros = {}, others = {} }, {}
    local function collect(list, text, pattern)
        for name in text:gmatch("%f[%w_]" .. pattern) do
            list[#list + 1], seen[name] = not seen[name] and name or nil, true
        end
    end

    local text = ("\n" .. source):gsub("/%*.-%*/", " "):gsub('"[^"\n]*"', '""'):gsub("\\\n", " ")
    collect(found.macros, text, "define +(" .. IDENTIFIER .. ")")
    text = text:gsub("\n%s*#[^\n]*", "")
    for list in text:gmatch("%f[%w_]enum%s*(%b{})") do
        collect(found.others, list:gsub("%b()", ""):gsub("=[^,}]*", ""), "(" .. IDENTIFIER .. ")")
    end

    -- What is left without bodies, initializers and parameters is a row of declarators.
    text = text:gsub("%b{}", "{}"):gsub("=[^;]*", "=")
        :gsub("POLARGEN_DEFINE_CRC%((" .. IDENTIFIER .. ")[^)]*%)", "%1")
        :gsub("POLARGEN_[%u_]+(%b())", function(head) return head:sub(2, -2) end)
        :gsub("__attribute__%b()", "")
        :gsub("%(%*[%s%w]-(" .. IDENTIFIER .. ")[^()]*%)%s*%(", "%1(")
        :gsub("%b()", "()"):gsub("%b[]", "[]")
    collect(found.others, text, "(" .. IDENTIFIER .. ")%s*[(%[{=,;]")
    for index = #found.others, 1, -1 do
        if ({ struct = true, union = true, enum = true })[found.others[index]] then
            table.remove(found.others, index)
        end
    end
    return found
end
