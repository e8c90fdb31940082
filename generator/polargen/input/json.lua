-- Reads JSON, JSON Lines and Python's dicts as they come. Each array is a list that its key names, and the
-- single values of a key that repeats, as in records, are a column.

local fail = require("polargen.base.fail")
local rows = require("polargen.input.rows")
local tokens = require("polargen.input.tokens")

local rule = tokens.grammar([=[
piece <- {(![{}] !%key %step)*} {} ({%key} / {.})?
array <- %padding ([[(] / %three)
]=])

---@param lines Lines
---@param emit RowSink
return function(lines, emit)
    local closers, paths, depth, singles, key, list = {}, {}, 0, {}, nil, nil
    for line in lines do
        local at = 1
        fail.unless(rows.nest(closers, line.text), "line %d: this is not valid JSON", line.number)
        while at do
            local value, stop, mark = rule.piece:match(line.text, at)
            if key and rule.array:match(value) then
                list, key = rows.list("literal", line, key), nil
            elseif key and value:find("%S") then
                local path = table.concat(paths, ".", 1, math.min(depth, 20)) .. key
                list = singles[path] or rows.list("setting", line, key)
                list.kind, singles[path], key = singles[path] and "column" or "setting", list, nil
            end
            if list then
                emit(rows.read(list, line, value))
            end
            if mark then
                rows.finish(value:find("%d") and list, emit)
                depth = depth + (mark == "{" and 1 or mark == "}" and -1 or 0)
                paths[depth] = mark == "{" and (key or list and list.name) or paths[depth] or ""
                list, key = nil, mark:match("(.*):")
            end
            at = mark and stop + #mark
        end
    end
    fail.unless(not closers[1], "this is not valid JSON: it is cut short")
end
