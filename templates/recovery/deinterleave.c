/* Turns the interleaver's columns back into rows. A tile that overhangs the triangle spills into
 * columns further left, so those go last. */
static const ${name}_llr *deinterleave(${name}_decoder *d, const ${name}_llr *llr)
{
//$if is_unrolled
    $body
//$else
    __builtin_memcpy(${memory}columns, llr, $count * sizeof *llr); /* with room for those tiles to read */
    for (size_t tile = $tiles; tile-- > 0;) {
        const size_t column = tile * $tile;
        for (size_t row = 0; row + column < $side; row += $tile) {
            $body
        }
    }
//$end
    return ${memory}rows;
}

