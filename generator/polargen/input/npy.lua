-- The header of NumPy's .npy format, versions 1 to 3.

local binary = require("polargen.input.binary")
local fail = require("polargen.base.fail")

local npy = {}

local MAGIC = "\147NUMPY"
local LONGEST_HEADER = 65535

local KINDS = { i = "int", u = "uint", b = "uint", f = "float" }

---@param start string a file's first bytes
---@return boolean
function npy.is_npy(start)
    return start:sub(1, #MAGIC) == MAGIC
end

---@class NpyHeader
---@field element BinaryType
---@field shape integer[] without the axes of length 1
---@field count number of elements

---@param read fun(count: integer): string that many bytes, or fewer at the end
---@return NpyHeader
function npy.header(read)
    local start = read(#MAGIC + 2)
    fail.unless(npy.is_npy(start) and #start == #MAGIC + 2, "this is not a .npy file")
    local version = start:byte(#MAGIC + 1)
    fail.unless(version >= 1 and version <= 3, ".npy version %d is not known", version)
    local size = version == 1 and 2 or 4
    local field = read(size)
    local length = #field == size and binary.reader({ kind = "uint", size = size })(field, 1)
    local header = length and length <= LONGEST_HEADER and read(math.floor(length)) or ""
    local axes = #header == length and header:match("['\"]shape['\"]:%s*%(([%dL, ]*)%)")
    fail.unless(axes, "the .npy header is damaged or cut short")
    local shape, count = {}, 1.0
    for axis in axes:gmatch("%d+") do
        shape[#shape + 1], count = axis ~= "1" and tonumber(axis) or nil, count * tonumber(axis)
    end
    fail.unless(#shape < 2 or not header:find("['\"]fortran_order['\"]:%s*True"),
        "the array is in Fortran order; save numpy.ascontiguousarray(x)")
    local descr = header:match("['\"]descr['\"]:%s*['\"]([^'\"]*)") or "a record"
    local order, letter, bytes = descr:match("^([<>|=]?)([iubf])([1248])$")
    fail.unless(letter and letter .. bytes ~= "f1",
        "the array's type is %s; it must be of integers, real floats or booleans", descr:sub(1, 20))
    local element = { kind = KINDS[letter], size = tonumber(bytes), big_endian = order == ">" }
    return { element = element, shape = shape, count = count }
end

---@param bytes string a whole file
---@return number[] values of its one list
function npy.values(bytes)
    local at, values = 1, {}
    local header = npy.header(function(count)
        at = at + count
        return bytes:sub(at - count, at - 1)
    end)
    local size, read = header.element.size, binary.reader(header.element)
    fail.unless(#header.shape <= 1, "the array has %d dimensions; save one list", #header.shape)
    fail.unless(#bytes - at + 1 == header.count * size, "the header promises %.0f numbers, but %d bytes "
        .. "follow it", header.count, #bytes - at + 1)
    for start = at, #bytes, size do
        values[#values + 1] = read(bytes, start)
    end
    return values
end

---@param rows integer
---@param columns integer
---@return string header of a little-endian array
function npy.float32_header(rows, columns)
    local fields = ("{'descr': '<f4', 'fortran_order': False, 'shape': (%d, %d), }"):format(rows, columns)
    local padded = fields .. (" "):rep(-(#MAGIC + 4 + #fields + 1) % 64) .. "\n"
    return MAGIC .. string.char(1, 0, #padded, 0) .. padded
end

return npy
