/* Start-up code for an ATmega1284P in simavr. The sections .init0 to .init9 run in a row, and
 * libgcc puts the copying of data and the clearing of RAM among them. */

#include "board.h"

#define UART_STATUS (*(volatile uint8_t *)0xC0)
#define UART_CONTROL (*(volatile uint8_t *)0xC1)
#define UART_DATA (*(volatile uint8_t *)0xC6)

enum { SEND = 1 << 3, READY = 1 << 5 };

void board_print(const char *text)
{
    UART_CONTROL = SEND;
    while (*text) {
        while (!(UART_STATUS & READY)) {
        }
        UART_DATA = (uint8_t)*text++;
    }
}

/* The stack starts at the end of RAM by itself. Sleep without interrupts ends the simulation. */
__asm__(".pushsection .init2, \"ax\"\n"
        "    clr r1\n"
        ".popsection\n"
        ".pushsection .init9, \"ax\"\n"
        "    call main\n"
        "    cli\n"
        "    sleep\n"
        ".popsection");
