-- Checks that `action` fails as a user's error does, with a message that holds each of the fragments.

local fail = require("polargen.base.fail")

return function(action, ...)
    local ok, problem = pcall(action)
    assert(not ok, "expected a refusal with: " .. table.concat({ ... }, ", "))
    assert(fail.is_failure(problem), problem)
    for _, fragment in ipairs({ ... }) do
        assert(problem.message:find(fragment, 1, true),
            ("'%s' is not in: %s"):format(fragment, problem.message))
    end
end
