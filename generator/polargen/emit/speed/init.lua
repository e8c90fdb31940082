-- The walk of --optimize speed: the whole tree as straight-line vector code, for any target.

local Lowering = require("polargen.emit.speed.lowering")
local exits = require("polargen.emit.speed.exits")
local gather_message = require("polargen.emit.speed.message")
local integer = require("polargen.base.integer")
local lower_tree = require("polargen.emit.speed.nodes")
local shapes = require("polargen.target.shape")
local template = require("polargen.base.template")
local values = require("polargen.emit.speed.values")

local HEAD = "static void walk(${name}_decoder *d, const ${name}_llr *channel, uint8_t *message)"

---The vectors that puncturing leaves all zero.
---@param code Code
---@param lanes integer
---@return table<integer, true>
local function punctured_vectors(code, lanes)
    local zeros = {}
    for offset = 0, code.n - 1, lanes do
        zeros[offset] = true
    end
    for position = 0, code.n - 1 do
        if code.shortened[position] then
            zeros[position - position % lanes] = nil
        end
    end
    for _, position in ipairs(code.sent) do
        zeros[position - position % lanes] = nil
    end
    return zeros
end

---@param l Lowering
---@return Value
local function channel_value(l)
    local code = l.schedule.code
    local shape = l:shape(shapes.element_of[l.schedule.arithmetic.llr], code.n)
    if code.n >= shape.lanes then
        local zeros = not l.loops and punctured_vectors(code, shape.lanes) or nil
        return { shape = shape, size = code.n, offset = 0, array = "channel", zeros = zeros }
    end
    local lanes = {}
    for lane = 0, shape.lanes - 1 do
        lanes[lane + 1] = ("channel[%d]"):format(lane % code.n)
    end
    l.block:line("const %s repeated[] = {%s};", shape.storage, table.concat(lanes, ", "))
    return values.locals(shape, code.n, nil, l:let(shape, l:apply(shape, "load", "repeated")))
end

---@param schedule Schedule
---@param output Output
---@return Walk
return function(schedule, output)
    local l, code = Lowering.new(schedule, output), schedule.code
    local word_bytes = integer.div(l.word.width, 8)
    -- Without a CRC the message is the payload, and goes straight to the caller's exact buffer.
    local bytes = code.crc and word_bytes * integer.div_up(code.k, l.word.width) or integer.div_up(code.k, 8)
    l:arena("words", l.word.type).count = integer.div_up(code.n, l.word.width)
    local head = template.fill(HEAD, { name = l.name })
    local text = l:decoder_function(head, function()
        local channel = channel_value(l)
        l.exits = exits.choose(l, channel.shape)
        lower_tree(l, channel)
        l:label("the message")
        gather_message(l, function(index, word)
            local first = index * word_bytes
            local arguments = { "message + " .. first, word, math.min(word_bytes, bytes - first) }
            l.block:line("%s;", l.unit:call(l.word, "store_bytes", arguments))
        end)
    end)
    return { text = text, scratch = l.arenas, writes_payload = not code.crc }
end
