-- The emulated processors: how to build an image for each, and how to run it. Every image is linked
-- with no C library but the memcpy and memset of the example.

local EXAMPLE = "tests/firmware/example/"
local BARE = " -display none -monitor none -nic none -kernel"

local function cortex_m(flags, machine)
    return {
        tools = "arm-none-eabi-",
        package = "gcc-arm-none-eabi",
        flags = "-mthumb " .. flags,
        startup = EXAMPLE .. "startup.c",
        link = "-T " .. EXAMPLE .. "link.ld -lgcc",
        emulator = "qemu-system-arm " .. machine .. " -serial none -semihosting -icount shift=0" .. BARE,
        emulator_package = "qemu-system-arm",
    }
end

local function aarch64(flags, emulator)
    return {
        tools = "aarch64-linux-gnu-",
        package = "gcc-aarch64-linux-gnu",
        flags = flags,
        startup = "tests/firmware/boards/aarch64.c",
        link = "-static -e start",
        emulator = emulator,
        emulator_package = "qemu-user",
    }
end

return {
    ["cortex-m4"] = cortex_m("-mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16", "-M mps2-an386"),
    -- A real ARMv6-M, which faults on an unaligned access, given the memory that link.ld describes.
    ["cortex-m0"] = cortex_m("-mcpu=cortex-m0",
        "-M microbit -global nrf51-soc.flash-size=4194304 -global nrf51-soc.sram-size=4194304"),
    aarch64 = aarch64("-mlittle-endian", "qemu-aarch64"),
    -- Without NEON, so that the size kernels are plain C too.
    ["big-endian"] = aarch64("-mbig-endian -march=armv8-a+nosimd", "qemu-aarch64_be"),
    rv32 = {
        tools = "riscv64-unknown-elf-",
        package = "gcc-riscv64-unknown-elf",
        flags = "-march=rv32imac -mabi=ilp32",
        startup = "tests/firmware/boards/rv32.c",
        link = "-T tests/firmware/boards/rv32.ld -lgcc",
        emulator = "qemu-system-riscv32 -M virt -bios none -serial stdio" .. BARE,
        emulator_package = "qemu-system-misc",
    },
}
