/* Makes the LLRs at the root of the tree from those that were received. */
static void recover(${name}_decoder *d, const ${name}_llr *llr, ${name}_llr *channel)
{
    $preparation
    $body
}

