-- Asks an x86-64 processor for its features. The compiler's own library runs CPUID once and keeps the
-- answer, since a virtual machine takes microseconds over each. It knows which registers the system saves.

---@param rank integer
---@param names string[] as gcc and clang name the features
---@return Detection
return function(rank, names)
    local features = {}
    for index, name in ipairs(names) do
        features[index] = { name = name, test = ('__builtin_cpu_supports("%s")'):format(name) }
    end
    return {
        rank = rank,
        architecture = "defined(__x86_64__) && defined(__GNUC__)",
        start = "__builtin_cpu_init();",
        features = features,
        attribute = table.concat(names, ","),
    }
end
