exclude_files = { "a.lua" }
