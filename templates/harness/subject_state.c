/* Tells Lua how much memory a decoder needs. */

#include "subject.h"

size_t subject_state_size(void);

size_t subject_state_size(void)
{
    return sizeof(subject_decoder);
}
