-- Errors that are the user's to mend. The command line prints them without a traceback.

local fail = {}

---@class Failure
---@field message string
local Failure = {}

---@return string
function Failure:__tostring()
    return self.message
end

---Stops with a message that names the cause.
---@param format string
---@param ... any
function fail.with(format, ...)
    error(setmetatable({ message = format:format(...) }, Failure), 0)
end

---@param condition any
---@param format string
---@param ... any
function fail.unless(condition, format, ...)
    if not condition then
        fail.with(format, ...)
    end
end

---@param value any what pcall caught
---@return boolean
function fail.is_failure(value)
    return getmetatable(value) == Failure
end

---@generic T
---@param action fun(): T
---@return T? result nil if `action` failed
---@return string? message its failure; other errors pass through
function fail.catch(action)
    local ok, result = pcall(action)
    if ok then
        return result
    elseif fail.is_failure(result) then
        return nil, result.message
    end
    error(result, 0)
end

---Runs `action`, and then `clean_up` however that ended.
---@generic T
---@param action fun(): T
---@param clean_up fun(succeeded: boolean)
---@return T
function fail.finally(action, clean_up)
    local ok, result = pcall(action)
    clean_up(ok)
    if not ok then
        error(result, 0)
    end
    return result
end

---Runs `action`, and puts `place` (a file, a line, an entry) in front of its failure.
---@generic T
---@param place string
---@param action fun(): T
---@return T
function fail.within(place, action)
    local result, message = fail.catch(action)
    fail.unless(not message, "%s: %s", place, message)
    return result
end

return fail
