//$if is_one_bit
if (leaf->routine == ROUTINE_PARITY_CHECK) {
    for (size_t lane = 0; lane < $least_lanes; lane++)
        out[lane] = ($bit)-(d->cells >> leaf->first % 5 & 1);
    return leaf + 1;
}
//$end
$dispatch
if (POLARGEN_UNLIKELY(leaf->first < d->plan->last_check)) {
    $to_u($words_array, out);
    track_parity(d, $words_array, leaf->first, $size);
}
