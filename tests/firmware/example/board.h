/* What an image needs from its board. Start-up code calls main, and stops with its result. */

#ifndef BOARD_H
#define BOARD_H

#include <stdint.h>

int main(void);

void board_print(const char *text);

static inline void board_print_number(uint32_t value, uint32_t base, int least_digits)
{
    char text[33];
    char *first = text + sizeof text - 1;
    *first = '\0';
    for (; value != 0 || least_digits > 0; value /= base, least_digits--) {
        *--first = "0123456789abcdef"[value % base];
    }
    board_print(first);
}

#endif
