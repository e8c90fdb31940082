/* Start-up code for a 32-bit RISC-V on QEMU's `virt` board, which loads the image into zeroed RAM.
 */

#include "board.h"

#define UART (*(volatile uint8_t *)0x10000000)
#define FINISHER (*(volatile uint32_t *)0x00100000)

enum { PASS = 0x5555, FAIL_WITH_1 = 0x13333 };

void board_print(const char *text)
{
    while (*text) {
        UART = (uint8_t)*text++;
    }
}

__attribute__((aligned(4))) void trap(void)
{
    board_print("trap\n");
    FINISHER = FAIL_WITH_1;
}

void run(void)
{
    FINISHER = main() == 0 ? PASS : FAIL_WITH_1;
}

__asm__(".pushsection .text.start\n"
        ".option arch, +zicsr\n"
        ".global start\n"
        "start: la sp, stack_top\n"
        "       la t0, trap\n"
        "       csrw mtvec, t0\n"
        "       j run\n"
        ".popsection");
