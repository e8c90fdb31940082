/* Runs the self-test of a decoder named rx, and prints what differs first. */

#include "rx_self_test.h"

#include <stdio.h>

int main(void)
{
    static rx_decoder decoder;
    rx_self_test_fault fault;
    return puts(rx_self_test(&decoder, &fault) == 0 ? "no fault" : fault.what) < 0;
}
