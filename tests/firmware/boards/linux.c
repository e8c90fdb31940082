/* Start-up code for Arm, AArch64 and RISC-V under qemu-user: two Linux system calls stand in for a
 * board, so that no C library is linked. */

#include "board.h"

#if defined(__arm__)
enum { WRITE = 4, EXIT = 1 };
#define NUMBER "r7"
#define ARGUMENT(index) "r" #index
#define CALL "svc 0"
#elif defined(__aarch64__)
enum { WRITE = 64, EXIT = 93 };
#define NUMBER "x8"
#define ARGUMENT(index) "x" #index
#define CALL "svc 0"
#else
enum { WRITE = 64, EXIT = 93 };
#define NUMBER "a7"
#define ARGUMENT(index) "a" #index
#define CALL "ecall"
#endif

enum { STANDARD_OUTPUT = 1 };

static void system_call(long number, long first, const char *second, long third)
{
    register long which __asm__(NUMBER) = number;
    register long a __asm__(ARGUMENT(0)) = first;
    register const char *b __asm__(ARGUMENT(1)) = second;
    register long c __asm__(ARGUMENT(2)) = third;
    __asm__ volatile(CALL : "+r"(a) : "r"(b), "r"(c), "r"(which) : "memory");
}

void board_print(const char *text)
{
    for (; *text; text++) {
        system_call(WRITE, STANDARD_OUTPUT, text, 1);
    }
}

/* Arm's libgcc calls this on a division by zero. */
int raise(int signal)
{
    system_call(EXIT, signal, "", 0);
    return 0;
}

void start(void)
{
    system_call(EXIT, main(), "", 0);
}
