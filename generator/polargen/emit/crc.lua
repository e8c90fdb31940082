-- How generated C refers to its CRC: the runtime has the named ones, and a macro for any other.

local crc = {}

local in_runtime = { crc6 = true, crc11 = true, crc16 = true, crc24c = true }

---@param check Crc
---@return string definition C for file scope; empty if none is needed
---@return string pointer an expression of type `const polargen_crc *`
function crc.reference(check)
    if in_runtime[check.name] then
        return "", "&polargen_" .. check.name
    end
    return ("POLARGEN_DEFINE_CRC(given_crc, %d, 0x%XU);\n"):format(check.width, check.polynomial),
        "&given_crc"
end

return crc
