-- The emulated processors: how to build an image for each, and how to run it. Every image is linked
-- with no C library but the memcpy and memset of the example.

local merged = require("polargen.base.tables").merged

local EXAMPLE = "tests/firmware/example/"
local BARE = " -display none -monitor none -nic none -kernel"

local ARM_VECTOR = "^v[%w.]+\t{?[qd]%d+[^%[%d]" -- on a whole register, not one lane
local ARM_VECTOR_FLOAT = "%.f32\t.*q%d"
local CLANG_FOR_CORTEX_M = "clang --target=arm-none-eabi -fshort-enums -fno-unwind-tables"

local function cortex_m(flags, machine, board)
    return merged({
        target = "portable",
        tools = "arm-none-eabi-",
        package = "gcc-arm-none-eabi",
        flags = "-mthumb " .. flags,
        startup = EXAMPLE .. "startup.c",
        link = "-T " .. EXAMPLE .. "link.ld -lgcc",
        emulator = "qemu-system-arm " .. machine .. " -serial none -semihosting -icount shift=0" .. BARE,
        emulator_package = "qemu-system-arm",
    }, board or {})
end

local function linux(triple, board)
    return merged({
        tools = triple .. "-",
        package = "gcc-" .. triple,
        startup = "tests/firmware/boards/linux.c",
        link = "-static -e start -lgcc",
        emulator_package = "qemu-user",
    }, board)
end

local function cortex_m55(board)
    return cortex_m("-mcpu=cortex-m55 -mfloat-abi=hard", "-M mps3-an547", merged({
        target = "helium",
        megahertz = 32,
        flushing_instruction = ARM_VECTOR_FLOAT,
        disassemble = "-m armv8.1-m.main",
        vector_instruction = ARM_VECTOR,
    }, board))
end

local function cortex_a9(board)
    return linux("arm-linux-gnueabihf", merged({
        target = "neon32",
        flags = "-marm -march=armv7-a -mfpu=neon",
        emulator = "qemu-arm -cpu cortex-a9",
        flushing_instruction = ARM_VECTOR_FLOAT,
        vector_instruction = ARM_VECTOR,
    }, board))
end

-- Where a program may not rely on a lane's value, QEMU fills it with ones.
local RVV = "qemu-riscv64 -cpu rv64,v=true,vext_spec=v1.0,rvv_ta_all_1s=true,rvv_ma_all_1s=true,vlen="

-- `dialects` must accept the vector targets' C without a warning. The host's tests do that for the rest.
return {
    ["cortex-m4"] = cortex_m("-mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16", "-M mps2-an386", {
        target = "cortex-m4",
        megahertz = 25,
        dialects = { "arm-none-eabi-gcc -x c++", "clang --target=arm-none-eabi -x c++" },
    }),
    -- The DSP code relies on the compiler to keep each SEL behind its subtraction, so clang runs too.
    ["cortex-m7"] = cortex_m("-mcpu=cortex-m7 -mfloat-abi=soft", "-M mps2-an500", {
        target = "cortex-m4",
        compiler = CLANG_FOR_CORTEX_M,
    }),
    ["cortex-m55"] = cortex_m55({ dialects = { "clang --target=arm-none-eabi -x c++" } }),
    ["cortex-m55-clang"] = cortex_m55({ compiler = CLANG_FOR_CORTEX_M }),
    ["cortex-a9"] = cortex_a9({ dialects = { "clang --target=arm-linux-gnueabihf -x c++" } }),
    ["cortex-a9-clang"] = cortex_a9({ compiler = "clang --target=arm-linux-gnueabihf" }),
    -- A real ARMv6-M, which faults on an unaligned access, given the memory that link.ld describes.
    ["cortex-m0"] = cortex_m("-mcpu=cortex-m0",
        "-M microbit -global nrf51-soc.flash-size=4194304 -global nrf51-soc.sram-size=4194304"),
    aarch64 = linux("aarch64-linux-gnu", {
        target = "neon",
        flags = "-mlittle-endian",
        emulator = "qemu-aarch64",
        dialects = {
            "aarch64-linux-gnu-g++ -x c++",
            "clang --target=aarch64-none-elf -std=c11",
            "clang --target=aarch64-none-elf -x c++",
        },
    }),
    -- Without NEON, so that the size kernels are plain C too.
    ["big-endian"] = linux("aarch64-linux-gnu", {
        target = "portable",
        flags = "-mbig-endian -march=armv8-a+nosimd",
        emulator = "qemu-aarch64_be",
    }),
    rv64v = linux("riscv64-unknown-elf", {
        target = "rvv",
        compiler = "clang-19 --target=riscv64-unknown-elf",
        flags = "-march=rv64gcv -mabi=lp64d -mno-relax",
        link = "-static -e start",
        emulator = RVV .. "128",
        second_emulator = RVV .. "512",
        vector_instruction = "^v[%w.]+\tv%d",
        dialects = { "clang-19 --target=riscv64-unknown-elf -x c++" },
    }),
    -- Its int has 16 bits. Constants are copied to its 16 KB of RAM, so it takes few frames.
    avr = {
        target = "portable",
        tools = "avr-",
        package = "gcc-avr",
        flags = "-mmcu=atmega1284p",
        startup = "tests/firmware/boards/avr.c",
        link = "-lm -lgcc",
        emulator = "simavr -m atmega1284p",
        emulator_package = "simavr",
        frames = "21",
    },
    rv32 = {
        target = "portable",
        tools = "riscv64-unknown-elf-",
        package = "gcc-riscv64-unknown-elf",
        flags = "-march=rv32imac -mabi=ilp32",
        startup = "tests/firmware/boards/rv32.c",
        link = "-T tests/firmware/boards/rv32.ld -lgcc",
        emulator = "qemu-system-riscv32 -M virt -bios none -serial stdio" .. BARE,
        emulator_package = "qemu-system-misc",
    },
}
