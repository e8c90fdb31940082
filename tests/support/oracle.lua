-- Decoders written from the paper and the textbook, which share nothing with the generator.
--
-- They use exact arithmetic and break no tie: a decoder returns nil where its answer rests on one.
-- `frozen` is a list of booleans, and LLRs and bits are lists, all in 5G order.

local oracle = {}

local TIE = {}

local function slice(list, first, count)
    local part = {}
    for i = 1, count do
        part[i] = list[first + i - 1]
    end
    return part
end

local function halves(list)
    local half = math.floor(#list / 2)
    return slice(list, 1, half), slice(list, half + 1, half)
end

local function combine(left, right)
    local x = {}
    for i = 1, #left do
        x[i], x[#left + i] = (left[i] + right[i]) % 2, right[i]
    end
    return x
end

local function hard_decision(llr)
    if llr == 0 then
        error(TIE)
    end
    return llr < 0 and 1 or 0
end

local function min_sum(a, b)
    return (a * b < 0 and -1 or 1) * math.min(math.abs(a), math.abs(b))
end

-- The index of the largest score.
local function argmax(scores)
    local best = 1
    for i, score in ipairs(scores) do
        best = score > scores[best] and i or best
    end
    for i, score in ipairs(scores) do
        if i ~= best and score == scores[best] then
            error(TIE)
        end
    end
    return best
end

local function unless_tied(decode, ...)
    local ok, result = pcall(decode, ...)
    if not ok and result ~= TIE then
        error(result, 0)
    end
    return ok and result or nil
end

-- u * G. It is its own inverse.
function oracle.transform(u)
    if #u == 1 then
        return u
    end
    local left, right = halves(u)
    return combine(oracle.transform(left), oracle.transform(right))
end

function oracle.encode(frozen, message)
    local u, used = {}, 0
    for i, is_frozen in ipairs(frozen) do
        used = used + (is_frozen and 0 or 1)
        u[i] = is_frozen and 0 or message[used]
    end
    return oracle.transform(u)
end

function oracle.correlation(llrs, x)
    local sum = 0
    for i, llr in ipairs(llrs) do
        sum = sum + (1 - 2 * x[i]) * llr
    end
    return sum
end

-- Every word of the code.
function oracle.codewords(frozen)
    if #frozen == 1 then
        return frozen[1] and { { 0 } } or { { 0 }, { 1 } }
    end
    local words, left_frozen, right_frozen = {}, halves(frozen)
    local rights = oracle.codewords(right_frozen)
    for _, left in ipairs(oracle.codewords(left_frozen)) do
        for _, right in ipairs(rights) do
            words[#words + 1] = combine(left, right)
        end
    end
    return words
end

-- The correlation of the most likely word.
function oracle.best_correlation(codewords, llrs)
    local best = -math.huge
    for _, x in ipairs(codewords) do
        best = math.max(best, oracle.correlation(llrs, x))
    end
    return best
end

-- One step of successive cancellation, with `decode` for both children.
local function descend(decode, frozen, llrs, rules)
    local left_frozen, right_frozen = halves(frozen)
    local low, high = halves(llrs)
    local left_llrs, right_llrs = {}, {}
    for i = 1, #low do
        left_llrs[i] = min_sum(low[i], high[i])
    end
    local left = decode(left_frozen, left_llrs, rules)
    for i = 1, #low do
        right_llrs[i] = high[i] + (1 - 2 * left[i]) * low[i]
    end
    return combine(left, decode(right_frozen, right_llrs, rules))
end

local function sc(frozen, llrs)
    if #frozen == 1 then
        return { frozen[1] and 0 or hard_decision(llrs[1]) }
    end
    return descend(sc, frozen, llrs)
end

-- Bit-by-bit min-sum SC. Returns the codeword.
function oracle.sc(frozen, llrs)
    return unless_tied(sc, frozen, llrs)
end

-- From here on, the paper's SRFSC. Inside an SR node, lists are in the paper's order.

local function bit_reversed(list)
    if #list == 1 then
        return list
    end
    local low, high = halves(list)
    low, high = bit_reversed(low), bit_reversed(high)
    local result = {}
    for i = 1, #low do
        result[2 * i - 1], result[2 * i] = low[i], high[i]
    end
    return result
end

-- The frozen set as the paper draws it: 0 is frozen, 1 carries information.
local function pattern_of(frozen)
    local flags = {}
    for i, is_frozen in ipairs(frozen) do
        flags[i] = is_frozen and "0" or "1"
    end
    return table.concat(flags)
end

local function source_type(pattern)
    if not pattern:find("1") then
        return { name = "rate-0" }
    elseif not pattern:find("0") then
        return { name = "rate-1" }
    end
    local checks = 1
    while 4 * checks <= #pattern do
        local leftmost = pattern:sub(1, checks)
        if leftmost:find("^0+1?$") and not pattern:find("0", checks + 1) then
            return { name = "eg-pc", checks = checks, repetition = leftmost:find("1") ~= nil }
        end
        checks = 2 * checks
    end
end

-- Equation (S): adds one level, further down, to the Kronecker sums.
local function extended(sequences, is_repetition)
    local result = {}
    for _, sequence in ipairs(sequences) do
        for eta = 0, is_repetition and 1 or 0 do
            local longer = {}
            for m, bit in ipairs(sequence) do
                longer[m], longer[#sequence + m] = (bit + eta) % 2, bit
            end
            result[#result + 1] = longer
        end
    end
    return result
end

-- The node's source and repetition sequences, or nil if it is a general node.
local function as_sr_node(frozen, rules)
    local sequences = { { 0 } }
    while not source_type(pattern_of(frozen)) do
        local left, right = halves(frozen)
        local pattern = pattern_of(left)
        local longer = pattern:find("^0*1?$") and extended(sequences, pattern:find("1"))
        if not longer or #longer > rules.max_paths then
            local peeled = #sequences[1] > 1
            return rules.rate_c and peeled and { name = "rate-c", frozen = frozen } or nil, sequences
        end
        frozen, sequences = right, longer
    end
    return source_type(pattern_of(frozen)), sequences
end

local function wagner(llrs, parity)
    local bits, weakness = {}, {}
    for k, llr in ipairs(llrs) do
        bits[k], weakness[k] = hard_decision(llr), -math.abs(llr)
        parity = (parity + bits[k]) % 2
    end
    if parity == 1 then
        local weakest = argmax(weakness)
        bits[weakest] = 1 - bits[weakest]
    end
    return bits
end

local function decode_eg_pc(source, llrs)
    local length, groups, evidence = math.floor(#llrs / source.checks), {}, 0
    for k = 1, source.checks do
        groups[k] = slice(llrs, (k - 1) * length + 1, length)
        local alpha = groups[k][1]
        for m = 2, length do
            alpha = min_sum(alpha, groups[k][m])
        end
        evidence = evidence + alpha
    end
    local z, bits = source.repetition and hard_decision(evidence) or 0, {}
    for _, group in ipairs(groups) do
        for _, bit in ipairs(wagner(group, z)) do
            bits[#bits + 1] = bit
        end
    end
    return bits
end

local function decode_source(source, llrs)
    if source.name == "eg-pc" then
        return decode_eg_pc(source, llrs)
    elseif source.name == "rate-c" then
        return bit_reversed(sc(source.frozen, bit_reversed(llrs)))
    end
    local bits = {}
    for k, llr in ipairs(llrs) do
        bits[k] = source.name == "rate-1" and hard_decision(llr) or 0
    end
    return bits
end

local function algorithm_1(source, sequences, llrs, metric)
    local length, source_bits, scores = #sequences[1], {}, {}
    for l, sequence in ipairs(sequences) do
        local source_llrs, magnitude = {}, 0
        for k = 1, #llrs / length do
            source_llrs[k] = oracle.correlation(slice(llrs, (k - 1) * length + 1, length), sequence)
            magnitude = magnitude + math.abs(source_llrs[k])
        end
        source_bits[l] = decode_source(source, source_llrs)
        scores[l] = metric == "magnitude" and magnitude or oracle.correlation(source_llrs, source_bits[l])
    end
    local chosen, bits = argmax(scores), {}
    for _, bit in ipairs(source_bits[chosen]) do
        for _, mask in ipairs(sequences[chosen]) do
            bits[#bits + 1] = (bit + mask) % 2
        end
    end
    return bits
end

local function srfsc(frozen, llrs, rules)
    local source, sequences = as_sr_node(frozen, rules)
    if not source then
        return descend(srfsc, frozen, llrs, rules)
    end
    return bit_reversed(algorithm_1(source, sequences, bit_reversed(llrs), rules.metric))
end

-- Returns the codeword. `rules` has metric, max_paths and rate_c. With the magnitude metric, SR nodes
-- follow Algorithm 1 as printed.
function oracle.srfsc(frozen, llrs, rules)
    return unless_tied(srfsc, frozen, llrs, rules)
end

return oracle
