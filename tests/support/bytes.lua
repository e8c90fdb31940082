-- Makes the bytes of test files: packed bits, UTF-16 and UTF-32, and .npy.

local bytes = {}

-- From a list of 0 and 1, first bit in the top bit; `spare` fills the last byte.
function bytes.packed(bits, spare)
    local text = table.concat(bits) .. (spare or "0"):rep(-#bits % 8)
    return (text:gsub("........", function(eight)
        return string.char(tonumber(eight, 2))
    end))
end

function bytes.from_hex(digits)
    return (digits:gsub("%s", ""):gsub("..", function(pair)
        return string.char(tonumber(pair, 16))
    end))
end

-- ASCII text in units of `width` bytes.
function bytes.wide(text, width, big_endian)
    local zeros = ("\0"):rep(width - 1)
    return (text:gsub(".", function(character)
        return big_endian and zeros .. character or character .. zeros
    end))
end

function bytes.npy(descr, shape, data, fortran)
    local header = ("{'descr': '%s', 'fortran_order': %s, 'shape': %s, }\n"):format(
        descr, fortran and "True" or "False", shape)
    return "\147NUMPY\1\0" .. string.char(#header, 0) .. header .. data
end

return bytes
