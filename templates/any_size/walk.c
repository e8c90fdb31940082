static void walk(${name}_decoder *d, const ${name}_llr *channel, uint8_t *message)
{
    const ${name}_plan *const plan = d->plan;
    $word *const words = $words_array;
    $bit *const bits = $root_bits;
//$if is_uci
    d->cells = 0;
//$end
    switch (plan->level) {
    $roots
    }
//$if is_small
    polargen_pack_$llr(words, bits, plan->n);
    polargen_transform(words, plan->n);
//$end
    gather(message, plan, words);
}
