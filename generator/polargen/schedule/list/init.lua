-- The list stage of a schedule: checks its options, and decides whether it runs alone.

local fail = require("polargen.base.fail")
local rejection = require("polargen.schedule.list.rejection")
local text = require("polargen.schedule.list.text")
local tree = require("polargen.schedule.list.tree")

local list = {}

local SIZES = { [2] = true, [4] = true, [8] = true, [16] = true, [32] = true }

---Each sequence is weighed for every path, so more of them only add code and time.
local MOST_SEQUENCES = 4

---An earlier stage passes a wrong message once in 2^width failures, and the list never sees it. Below
---this width that costs a measurable part of the list's gain (docs/list.md).
local NARROWEST_STAGED_CRC = 11

---@param settings DecoderSettings
---@return integer
function list.most_sequences(settings)
    return math.min(settings.max_paths, MOST_SEQUENCES)
end

---Why the list runs alone although --list-only was not given.
---@param code Code
---@return string?
function list.reason_to_run_alone(code)
    if not code.crc then
        return "without a CRC the list runs alone"
    elseif code.crc.width < NARROWEST_STAGED_CRC then
        return ("with a CRC of %d bits the list runs alone, unless --list-staged is given")
            :format(code.crc.width)
    end
end

---@param code Code
---@param options table the DECODER options
---@param settings DecoderSettings
---@return ListStage?
function list.build(code, options, settings)
    if not options.list then
        fail.unless(not options.list_only, "--list-only needs --list")
        fail.unless(not options.list_staged, "--list-staged needs --list")
        fail.unless(not options.early_reject, "--early-reject needs --list")
        return nil
    end
    fail.unless(SIZES[options.list], "--list must be 2, 4, 8, 16 or 32, not %.10g", options.list)
    fail.unless(not (options.list_only and options.list_staged), "--list-only and --list-staged conflict")
    fail.unless(code.crc or not options.list_staged, "--list-staged needs a CRC to tell when a stage failed")
    fail.unless(code.crc or not options.early_reject,
        "--early-reject needs a CRC: without one, a decoder answers every frame")

    local alone = options.list_only and "--list-only leaves it out"
        or not options.list_staged and list.reason_to_run_alone(code)
    local idle = settings.epsilon and "--epsilon" or settings.early_exit and "--early-exit"
    fail.unless(not (alone and idle), "%s acts on the stage before the list, but %s", idle, alone)

    local size = math.floor(options.list)
    local root = tree.build(code, size, list.most_sequences(settings))
    local limits = options.early_reject and rejection.limits(code, size) or nil
    return { size = size, only = alone and true or false, tree = root, limits = limits }
end

list.header, list.lines = text.header, text.lines

---@param lines string[] as list.lines gives them
---@param code Code
---@param fail_at FailAt
---@return ListStage
function list.read(lines, code, fail_at)
    local digits, only, rest = lines[1]:match("^list size=(%d+) only=(%a+)(.*)$")
    local size = tonumber(digits or "")
    if not SIZES[size or 0] or only ~= "yes" and only ~= "no" then
        fail_at(1, "expected 'list size=L only=yes|no', where L is 2, 4, 8, 16 or 32")
    elseif only == "no" and not code.crc then
        fail_at(1, "without a CRC the list must run alone")
    end
    local limits = rest ~= "" and text.read_limits(rest, code, fail_at) or nil
    local root = text.read_tree(lines, code, size, fail_at)
    return { size = size, only = only == "yes", tree = root, limits = limits }
end

---The leaves, for diffs and reports. `text` holds everything about one that can change a bit.
---@param stage ListStage
---@return { first: integer, size: integer, kind: string, text: string }[]
function list.nodes(stage)
    local nodes = {}
    for index, node in ipairs(tree.leaves(stage.tree)) do
        nodes[index] = { first = node.first, size = node.size, kind = node.kind, text = text.describe(node) }
    end
    return nodes
end

return list
