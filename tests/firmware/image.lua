-- Builds images for one board in a folder of build/, and runs them in QEMU.

local boards = require("firmware.boards")
local fail = require("polargen.base.fail")
local files = require("polargen.base.files")
local shell = require("polargen.base.shell")

local COMMON = "-Wall -Wextra -Wconversion -pedantic -Werror -ffreestanding -ffunction-sections "
    .. "-fdata-sections -DPOLARGEN_TEST_CONFIDENCE -Itests/firmware/example"
local INLINE_NAMES = " -gdwarf-4 -g1" -- for vector_code.lua; GNU ld crashes on clang 19's DWARF 5
local SECONDS_TO_RUN = "120"

local image = {}

---The optimization flag that the manual gives for each --optimize.
image.level = { speed = "-O2", size = "-Os" }

---Runs a command whose parts are texts of plain words, or lists of such texts.
function image.run(...)
    local words = {}
    for _, part in ipairs({ ... }) do
        for word in (type(part) == "table" and table.concat(part, " ") or part):gmatch("%S+") do
            words[#words + 1] = word
        end
    end
    local ok, output = shell.run(words)
    fail.unless(ok, "%s\n%s", shell.join(words), output)
    return output
end

local Workshop = {}
Workshop.__index = Workshop

function image.workshop(board_name, directory)
    local board = boards[board_name]
    fail.unless(board, "there is no board named %s", tostring(board_name))
    shell.require_program(board.tools .. "gcc", board.package)
    shell.require_program(board.emulator:match("%S+"), board.emulator_package)
    files.remove_tree(directory)
    files.make_directory(directory)
    image.run("generator/bin/polargen runtime -o", directory .. "/runtime")
    return setmetatable({ board = board, directory = directory, libraries = {} }, Workshop)
end

---Returns the objects, which go to the subfolder `folder`. Headers are found there too.
function Workshop:compile(folder, sources, flags)
    local directory, objects = self.directory .. "/" .. folder, {}
    files.make_directory(directory)
    local compiler = self.board.compiler or self.board.tools .. "gcc"
    for index, source in ipairs(sources) do
        objects[index] = ("%s/%s.o"):format(directory, source:match("([^/]+)%.c$"))
        image.run(compiler, self.board.flags, "-std=c11", COMMON, flags, "-I" .. directory,
            "-I" .. self.directory .. "/runtime", "-c", source, "-o", objects[index])
    end
    return objects
end

---Fails if another compiler or language warns about the sources.
function Workshop:check_dialects(sources)
    for _, compiler in ipairs(self.board.dialects or {}) do
        image.run(compiler, self.board.flags, COMMON, "-I" .. self.directory .. "/runtime", "-fsyntax-only",
            sources)
    end
end

function Workshop:runtime_sources()
    local sources = {}
    for _, name in ipairs(files.list(self.directory .. "/runtime")) do
        -- Vector targets bring their own kernels, and targets_spec.lua compiles the runtime's.
        local is_wanted = name:find("%.c$") and not (self.board.vector_instruction and name:find("_kernels_"))
        sources[#sources + 1] = is_wanted and self.directory .. "/runtime/" .. name or nil
    end
    return sources
end

---The objects of the runtime, with memcpy and memset.
function Workshop:runtime(optimize)
    if not self.libraries[optimize] then
        local sources = {}
        for _, source in ipairs(self:runtime_sources()) do
            sources[#sources + 1] = (optimize == "size" or not source:find("_kernels")) and source or nil
        end
        table.insert(sources, "tests/firmware/example/memory.c")
        self.libraries[optimize] = self:compile("runtime-" .. optimize, sources, image.level[optimize])
    end
    return self.libraries[optimize]
end

---Generates and compiles the decoder `name`, with its encoder. If it is any-size, -A and -E only say how
---it will be run.
function Workshop:decoder(folder, name, options, optimize)
    local directory = self.directory .. "/" .. folder
    options = options:find("%-%-any%-size") and options:gsub(" %-[AE] %d+", "") or options
    image.run("generator/bin/polargen generate", options, "--target", self.board.target,
        "--optimize", optimize, "--name", name, "-o", directory)
    local stem = directory .. "/" .. name
    return self:compile(folder, { stem .. ".c", stem .. "_encode.c" }, image.level[optimize] .. INLINE_NAMES)
end

---Links lists of objects, or of linker flags, and returns the image's path.
function Workshop:link(name, ...)
    local path, words = ("%s/%s.elf"):format(self.directory, name), {}
    for index, list in ipairs({ ... }) do
        words[index] = table.concat(list, " ")
    end
    image.run(self.board.tools .. "gcc", self.board.flags, "-nostdlib -Wl,--gc-sections", words,
        self.board.link, "-o", path)
    return path
end

---Links the objects with the board's start-up code, and returns what the image prints.
function Workshop:execute(name, ...)
    self.startup = self.startup or self:compile("board", { self.board.startup }, "-Os")
    local path = self:link(name, self.startup, ...)
    local output = image.run("timeout --foreground", SECONDS_TO_RUN, self.board.emulator, path)
    if self.board.second_emulator then
        local second = image.run("timeout --foreground", SECONDS_TO_RUN, self.board.second_emulator, path)
        fail.unless(second == output, "%s printed something else: %s", self.board.second_emulator, second)
    end
    return output
end

---Runs a script's body, and turns a failure into its message and exit status 1.
function image.main(body)
    local ok, problem = pcall(body)
    if not ok then
        io.stderr:write(tostring(problem), "\n")
    end
    os.exit(ok and 0 or 1)
end

return image
