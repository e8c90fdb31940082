/* Start-up code for any Cortex-M. It prints and stops through semihosting, which QEMU and debug
 * probes serve. */

#include "board.h"

/* From link.ld. */
extern const uint32_t data_in_flash[];
extern uint32_t data_start[], data_end[], bss_start[], bss_end[], stack_top[];

enum { WRITE_STRING = 0x04, STOP = 0x18, STOPPED_WELL = 0x20026, STOPPED_BADLY = 0x20023 };

static void semihost(uint32_t operation, uintptr_t argument)
{
    register uint32_t r0 __asm__("r0") = operation;
    register uintptr_t r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

void board_print(const char *text)
{
    semihost(WRITE_STRING, (uintptr_t)text);
}

void reset(void)
{
#if defined(__ARM_FP) || defined(__ARM_FEATURE_MVE)
    *(volatile uint32_t *)0xE000ED88 |= 0xFu << 20; /* CPACR: turns the FPU and Helium on */
    __asm__ volatile("dsb\n\tisb");
#endif
    const uint32_t *from = data_in_flash;
    for (uint32_t *to = data_start; to != data_end; to++) {
        *to = *from++;
    }
    for (uint32_t *to = bss_start; to != bss_end; to++) {
        *to = 0;
    }
    semihost(STOP, main() == 0 ? STOPPED_WELL : STOPPED_BADLY);
}

static void fault(void)
{
    board_print("hard fault\n");
    semihost(STOP, STOPPED_BADLY);
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[3])(void); /* reset, NMI, hard fault */
} vectors = {stack_top, {reset, fault, fault}};
