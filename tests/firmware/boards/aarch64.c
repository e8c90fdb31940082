/* Start-up code for AArch64 under qemu-user, in either byte order: two Linux system calls stand in
 * for a board, so that no C library is linked. */

#include "board.h"

enum { WRITE = 64, EXIT = 93, STANDARD_OUTPUT = 1 };

static void system_call(long number, long first, const char *second, long third)
{
    register long x8 __asm__("x8") = number;
    register long x0 __asm__("x0") = first;
    register const char *x1 __asm__("x1") = second;
    register long x2 __asm__("x2") = third;
    __asm__ volatile("svc 0" : "+r"(x0) : "r"(x1), "r"(x2), "r"(x8) : "memory");
}

void board_print(const char *text)
{
    for (; *text; text++) {
        system_call(WRITE, STANDARD_OUTPUT, text, 1);
    }
}

void start(void)
{
    system_call(EXIT, main(), "", 0);
}
