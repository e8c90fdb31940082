---@meta
-- What a schedule is: a code, an arithmetic, and the decoding tree with every choice marked on it.
-- polargen.schedule.operations reads the tree as the flat list that the file and the C follow.

---@class Arithmetic
---@field llr "int8"|"int16"|"float"
---@field scale number the caller's LLRs are ln(P0/P1) times this
---@field shift integer sums of repeated bits are divided by 2^shift; inside, the scale is that much less

---@class Source
---@field kind "rate-0"|"rate-1"|"eg-pc"|"rate-c"
---@field size integer
---@field checks integer? eg-pc: the size of its leftmost part, and so its number of parity checks
---@field leftmost ("rate-0"|"rep")? eg-pc
---@field tree Node? rate-c: single-path nodes, without thresholds, exits or merges

---@class Node
---@field kind "general"|"sr"|"pc" a pc node is one parity-check bit
---@field first integer its first position in u
---@field size integer
---@field left Node? general
---@field right Node? general
---@field merged boolean? its first operation (F, or all of an SPC) is fused into its parent's F or G
---@field exit boolean? general: skipped if its hard decisions are a codeword and no LLR is zero
---@field thresholds (number|false)[]? general: for each level; decided at once if every |LLR| is larger
---@field v integer[]? sr: from the top down, 0 for each Rate-0 left half and 1 for each REP
---@field source Source? sr

---The noise levels that thresholds exist for, as Eb/N0 in hundredths of a dB.
---@class Levels
---@field first integer
---@field step integer
---@field count integer
---@field fixed boolean one level, from --threshold-ebn0, that is always on

---@class DecoderSettings
---@field metric "ml"|"magnitude"
---@field max_paths integer
---@field rate_c boolean
---@field merge boolean
---@field early_exit boolean
---@field epsilon number?

---@class Schedule
---@field code Code
---@field arithmetic Arithmetic
---@field settings DecoderSettings
---@field levels Levels? present with epsilon
---@field tree Node? absent if the list stage runs alone
---@field list ListStage?
---@field family Family? the any-size decoder that runs it
---@field kept boolean? read from a file, and not what today's passes make from its settings
