/* QEMU's `virt` board starts at the bottom of its RAM. */

ENTRY(start)

SECTIONS
{
    . = 0x80000000;
    .text : { KEEP(*(.text.start)) *(.text*) *(.rodata* .srodata*) }
    .data ALIGN(4096) : { *(.data* .sdata*) }
    .bss : { *(.bss* .sbss*) }
    stack_top = ALIGN(16) + 1M;
}
