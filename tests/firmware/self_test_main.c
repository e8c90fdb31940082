/* Runs the self-test that `polargen verify` wrote for the decoder `subject`. */

#include "board.h"
#include "subject_self_test.h"

int main(void)
{
    static subject_decoder decoder;
    subject_self_test_fault fault;
    if (subject_self_test(&decoder, &fault) == 0) {
        board_print("same bits\n");
        return 0;
    }
    board_print("the ");
    board_print(fault.what);
    board_print(" of frame ");
    board_print_number((uint32_t)fault.frame, 10, 1);
    board_print(" (");
    board_print(fault.kind);
    board_print(") differs from the model's\n");
    return 1;
}
