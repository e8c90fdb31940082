-- Prints measurements as Markdown tables, and remembers whether one missed its bar.

local markdown = { missed = false }

function markdown.row(format, ...)
    print("| " .. format:format(...) .. " |")
    io.stdout:flush()
end

function markdown.heading(title, columns)
    print(("\n%s\n\n| %s |\n|%s"):format(title, table.concat(columns, " | "), ("---|"):rep(#columns)))
end

function markdown.verdict(is_met)
    markdown.missed = markdown.missed or not is_met
    return is_met and "" or " MISSED"
end

function markdown.decibels(value, bar, places)
    local shown = ("%%+.%df"):format(places or 2):format(value)
    return (tonumber(shown) == 0 and shown:sub(2) or shown) .. markdown.verdict(value <= bar)
end

return markdown
