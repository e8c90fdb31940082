/* With -icount shift=0, an instruction takes 1 ns, which SysTick counts at the board's clock. The
 * stack is painted before the call, and searched afterwards for the deepest word that changed. */

#include "meter.h"

#define SYSTICK_CONTROL (*(volatile uint32_t *)0xE000E010)
#define SYSTICK_RELOAD (*(volatile uint32_t *)0xE000E014)
#define SYSTICK_VALUE (*(volatile uint32_t *)0xE000E018)

enum { ON_AT_CORE_CLOCK = 5, TICK_MASK = 0xFFFFFF, PAINTED_WORDS = 4096, PAINT = 0x5AA5C33C };

__attribute__((noinline)) reading meter_read(void (*call)(void))
{
    volatile uint32_t *top;
    __asm__ volatile("mov %0, sp" : "=r"(top));
    volatile uint32_t *deepest = top - PAINTED_WORDS;
    for (volatile uint32_t *word = deepest; word < top; word++) {
        *word = PAINT;
    }
    SYSTICK_RELOAD = TICK_MASK;
    SYSTICK_CONTROL = ON_AT_CORE_CLOCK;

    const uint32_t before = SYSTICK_VALUE;
    call();
    const uint32_t ticks = (before - SYSTICK_VALUE) & TICK_MASK;

    while (deepest < top && *deepest == PAINT) {
        deepest++;
    }
    return (reading){ticks * 1000 / MEGAHERTZ, (uint32_t)(top - deepest) * sizeof *top};
}

/* 20,005 instructions, and 256 bytes of stack. */
__attribute__((naked)) static void known_load(void)
{
    __asm__("   sub sp, #256\n"
            "   movw r0, #10000\n"
            "   str r0, [sp]\n"
            "1: subs r0, #1\n"
            "   bne 1b\n"
            "   add sp, #256\n"
            "   bx lr");
}

int meter_is_true(void)
{
    const reading known = meter_read(known_load);
    return known.instructions >= 20000 && known.instructions <= 20040 && known.stack == 256;
}
