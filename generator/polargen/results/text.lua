-- Results as a table for people. Widths are fixed, so that rows can be printed as they finish.

local channel = require("polargen.results.channel")
local figures = require("polargen.results.figures")

local text = {}

---@class Column
---@field title string
---@field width integer
---@field cell fun(row: table<string, number>): string

---@param title string
---@param width integer
---@param format string
---@param name string a figure
---@param second string? another
---@return Column
local function column(title, width, format, name, second)
    return { title = title, width = width, cell = function(row)
        return format:format(row[name], row[second])
    end }
end

---@param title string
---@param name string
---@return Column
local function share(title, name)
    return { title = title, width = math.max(#title, 7), cell = function(row)
        return ("%.2f%%"):format(100 * row[name])
    end }
end

---@param name string
---@return Column
local function interval(name)
    return column("95% interval", 18, "%.2e..%.2e", name .. "_low", name .. "_high")
end

---Only those that say something about this decoder.
---@param run Run
---@return Column[]
local function columns_of(run)
    local configuration, columns = run.configuration, {}
    local function add(wanted, ...)
        for _, added in ipairs(wanted and { ... } or {}) do
            columns[#columns + 1] = added
        end
    end
    local signal, epsilon = channel.carries_payloads(configuration), configuration.epsilon
    local staged_list = configuration.has_list and configuration.full_steps
    add(run.axis == "esn0", column("Es/N0", 6, "%.2f", "esn0"))
    add(true, column("Eb/N0", 6, "%.2f", "ebn0"), column("frames", 9, "%d", "frames"))
    add(not signal, column("false alarms", 12, "%d", "false_alarms"),
        column("rate", 8, "%.2e", "false_alarm_rate"), interval("false_alarm"))
    add(signal, column("errors", 6, "%d", "errors"), column("BLER", 8, "%.2e", "bler"), interval("bler"))
    add(signal and epsilon, column("bound", 8, "%.2e", "bler_bound"))
    add(signal, column("BER", 8, "%.2e", "ber"), interval("ber"))
    add(signal and configuration.has_crc, column("undetected", 10, "%d", "undetected"))
    add(configuration.full_steps, column("steps", 6, "%.1f", "mean_steps"))
    add(epsilon, column("compares", 8, "%.2f", "mean_comparisons"), share("threshold", "threshold_share"))
    add(epsilon or staged_list, share("SC", "sc_share"))
    add(staged_list, share("list", "list_share"))
    add(configuration.early_reject, share("rejected", "rejected_share"))
    add(true, column("ns/frame", 8, "%.0f", "ns_per_frame"))
    return columns
end

---@param run Run
---@param cell fun(column: Column): string
---@return string
local function line(run, cell)
    local cells = {}
    for index, shown in ipairs(columns_of(run)) do
        cells[index] = ("%" .. shown.width .. "s"):format(cell(shown))
    end
    return table.concat(cells, "  ") .. "\n"
end

---What was simulated.
---@param configuration Configuration
---@return string
function text.title(configuration)
    local conditions = table.concat(channel.conditions(configuration), ", ")
    return configuration.options .. (conditions == "" and "" or " (" .. conditions .. ")")
end

---@param run Run
---@return string
function text.heading(run)
    return line(run, function(shown)
        return shown.title
    end)
end

---@param run Run
---@param point Point
---@return string
function text.row(run, point)
    local row = figures.of(run.configuration, point)
    return line(run, function(shown)
        return shown.cell(row)
    end)
end

return text
