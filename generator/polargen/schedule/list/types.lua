---@meta
-- What a list stage is: a number of paths, and its own cut of the decoding tree.

---@class ListNode
---@field kind "general"|"skip"|"rate-0"|"rep"|"rate-1"|"spc"|"sr"|"pc" skip: Rate-0 before any fork
---@field first integer its first position in u
---@field size integer
---@field left ListNode? general
---@field right ListNode? general
---@field forks integer? rate-1 and spc: how many weak bits are tried both ways
---@field v integer[]? sr: from the top down, 0 for each Rate-0 left half and 1 for each REP
---@field source ListNode? sr: a rate-0, rep, rate-1 or spc node

---@class ListStage
---@field size integer L, the number of paths
---@field only boolean no other stage runs before it
---@field tree ListNode
---@field limits integer[]? --early-reject: one for each span of schedule/list/rejection.lua
