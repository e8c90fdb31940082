-- The CODE, DECODER and OUTPUT options, which the command line and manifests share.
-- Only their form is given here; whatever builds from an option checks its value.

local recipe = require("polargen.schedule.recipe")
local targets = require("polargen.target")

local options = {}

---@class Option
---@field key string in the flat table of options
---@field flag string
---@field kind "flag"|"integer"|"number"|"text"|"path"|"set" a set is a file or a list of numbers
---@field value string? what --help calls its value
---@field help string

---@param flag string
---@param kind string
---@param value string?
---@param help string
---@return Option
local function option(flag, kind, value, help)
    return { key = recipe.key(flag), flag = flag, kind = kind, value = value, help = help }
end

---@type Option[]
options.code = {
    option("-N", "integer", "N", "Code length: a power of two from 2 to 32768."),
    option("-K", "integer", "K", "Message bits, the CRC included."),
    option("--frozen", "set", "X", "Frozen positions: a file or a list, of indices or of N flags."),
    option("--info", "set", "X", "Information positions, in the same forms."),
    option("--reliability", "set", "X", "All positions, in order of reliability."),
    option("--construction", "text", "5g|ga", "The 5G sequence (default) or Gaussian approximation."),
    option("--design-ebn0", "number", "DB", "The Eb/N0 that --construction ga designs for."),
    option("--one-based", "flag", nil, "Indices count from 1, as in MATLAB."),
    option("--bit-reversed-indices", "flag", nil, "The list numbers positions in bit-reversed order."),
    option("--order", "text", "least-first|most-first", "The direction of --reliability."),
    option("--crc", "text", "CRC", "crc6, crc11, crc16, crc24c, or a polynomial such as 0x11021."),
    option("--systematic", "flag", nil, "The message stands in the codeword."),
    option("--bit-reversed", "flag", nil, "Codewords are in bit-reversed order."),
    option("--bit-reversed-payload", "flag", nil, "The message fills its positions in bit-reversed order."),
    option("--nr", "text", "bch|dci|uci", "The whole 5G chain of a channel, with -A and -E."),
    option("-A", "integer", "A", "5G payload bits."),
    option("-E", "integer", "E", "5G transmitted bits."),
    option("--level", "text", "L", "DCI: an aggregation level in place of -E; generate takes 2,4 or all."),
    option("--any-size", "flag", nil, "One decoder for every A and E of DCI or UCI."),
    option("--max-a", "integer", "A", "The largest A that --any-size takes."),
    option("--max-e", "integer", "E", "The largest E that --any-size takes."),
    option("--from", "path", "FILE", "A schedule file, in place of all CODE and DECODER options."),
}

---@type Option[]
options.decoder = {
    option("--llr", "text", "int8|int16|float", "The LLR type (default int8)."),
    option("--llr-scale", "number", "S", "LLRs are ln(P0/P1) times S."),
    option("--epsilon", "number", "E", "Decide reliable nodes by thresholds; 0.5 < E < 1."),
    option("--threshold-ebn0", "number", "DB", "Fix the thresholds for this Eb/N0 and above."),
    option("--early-exit", "flag", nil, "Skip nodes whose hard decisions are a codeword."),
    option("--list", "integer", "L", "A last stage of list decoding: 2, 4, 8, 16 or 32 paths."),
    option("--list-only", "flag", nil, "Run the list stage alone."),
    option("--list-staged", "flag", nil, "Run faster stages first even with a CRC below 11 bits."),
    option("--early-reject", "flag", nil, "Stop the list once no path can plausibly be a codeword."),
    option("--metric", "text", "ml|magnitude", "How an SR node chooses its path (default ml)."),
    option("--max-paths", "integer", "P", "The most paths in an SR node (default 16)."),
    option("--rate-c", "flag", nil, "Allow SR nodes with Rate-C sources."),
    option("--no-merge", "flag", nil, "Fuse no operations."),
}

---@type Option[]
options.target = {
    option("--target", "text", "TARGET", table.concat(targets.names, ", ")
        .. " or native; or several x86 targets with commas, to choose at run time."),
    option("--optimize", "text", "speed|size", "Unrolled code (default), or calls to shared kernels."),
    option("--no-skipping", "flag", nil, "Let no data skip work, so that every frame takes as long."),
    option("--batch", "flag", nil, "Add NAME_decode_batch, which decodes a frame in each lane."),
}

options.name = option("--name", "text", "NAME", "The files' name, and the prefix of their C names.")

---The first option of the groups that is set.
---@param values table<string, any>
---@param groups Option[][]
---@param except string? a key to pass over
---@return Option?
function options.first_set(values, groups, except)
    for _, group in ipairs(groups) do
        for _, candidate in ipairs(group) do
            if values[candidate.key] and candidate.key ~= except then
                return candidate
            end
        end
    end
end

return options
