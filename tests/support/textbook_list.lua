-- Bit-by-bit min-sum list decoding, as in Balatsoukas-Stimming, Parizi and Burg's LLR form. It shares
-- nothing with the generator, keeps only each path's bits of u, and works out every LLR afresh.

local oracle = require("support.oracle")

local function part(list, first, last)
    local result = {}
    for i = first, last do
        result[#result + 1] = list[i]
    end
    return result
end

-- The LLR of the bit after `u`.
local function next_llr(llrs, u)
    if #llrs == 1 then
        return llrs[1]
    end
    local half, below = math.floor(#llrs / 2), {}
    local left = #u >= half and oracle.transform(part(u, 1, half))
    for i = 1, half do
        local a, b = llrs[i], llrs[half + i]
        below[i] = left and b + (1 - 2 * left[i]) * a
            or (a * b < 0 and -1 or 1) * math.min(math.abs(a), math.abs(b))
    end
    return next_llr(below, left and part(u, half + 1, #u) or u)
end

-- The values that the next bit can take. A 5G parity check is the XOR of every fifth data bit before it.
local function choices(kinds, u)
    local kind, parity = kinds[#u + 1], 0
    for i = #u - 4, 1, -5 do
        parity = (parity + (kinds[i] == "data" and u[i] or 0)) % 2
    end
    return kind == "data" and { 0, 1 } or { kind == "check" and parity or 0 }
end

local function extended(paths, kinds, llrs)
    local longer = {}
    for _, path in ipairs(paths) do
        local llr = next_llr(llrs, path.u)
        for _, bit in ipairs(choices(kinds, path.u)) do
            local u = part(path.u, 1, #path.u)
            u[#u + 1] = bit
            longer[#longer + 1] = { u = u, metric = path.metric + math.max(0, bit == 1 and llr or -llr) }
        end
    end
    table.sort(longer, function(a, b)
        return a.metric < b.metric
    end)
    return longer
end

-- `kinds` has "frozen", "data" or "check" for each bit of u. Returns the surviving u from the best on,
-- or nil if they or their order rest on a tie.
return function(kinds, llrs, size)
    local paths = { { u = {}, metric = 0 } }
    for _ = 1, #kinds do
        paths = extended(paths, kinds, llrs)
        if paths[size + 1] and paths[size + 1].metric == paths[size].metric then
            return nil
        end
        paths = part(paths, 1, size)
    end
    local survivors = {}
    for rank, path in ipairs(paths) do
        if rank > 1 and path.metric == paths[rank - 1].metric then
            return nil
        end
        survivors[rank] = path.u
    end
    return survivors
end
