/* Sorts eight paths and their eight rivals at once. A path and a rival share 32 bits, and the keys that a
 * layer of Batcher's network compares stand in two registers. A layer is then two steps, not three. */

typedef struct {
    list_chunk low, high;
} list_layer;

POLARGEN_INLINE list_layer list_ordered(list_chunk a, list_chunk b)
{
    const list_layer layer = {list_min(a, b), list_max(a, b)};
    return layer;
}

/* Compares the first two comparators' results with those of the last two. */
POLARGEN_INLINE list_layer list_zipped(list_layer layer)
{
    const ${pairs.type} low = (${pairs.type})layer.low, high = (${pairs.type})layer.high;
    return list_ordered((list_chunk)${pairs.zip_low}(low, high), (list_chunk)${pairs.zip_high}(low, high));
}

#define LIST_KEY_BYTES(key) (uint8_t)(2 * (key)), (uint8_t)(2 * (key) + 1)

POLARGEN_INLINE list_chunk list_reordered(list_chunk keys, int a, int b, int c, int d, int e, int f, int g, int h)
{
    const list_bytes16 order = {LIST_KEY_BYTES(a), LIST_KEY_BYTES(b), LIST_KEY_BYTES(c), LIST_KEY_BYTES(d),
                                LIST_KEY_BYTES(e), LIST_KEY_BYTES(f), LIST_KEY_BYTES(g), LIST_KEY_BYTES(h)};
    return (list_chunk)list_lookup$chunk((list_bytes$chunk)keys, list_twice$chunk(order));
}

/* The better of the i-th best path and the i-th worst rival, for each i. */
POLARGEN_INLINE list_chunk list_better_eight(list_chunk kept, list_chunk offered)
{
    const ${metrics.type} paths = (${metrics.type})kept, rivals = (${metrics.type})offered;
    list_layer layer = list_ordered((list_chunk)${metrics.zip_low}(paths, rivals),
                                    (list_chunk)${metrics.zip_high}(paths, rivals));
    layer = list_zipped(list_ordered(layer.low, list_reordered(layer.high, 4, 5, 6, 7, 0, 1, 2, 3)));
    layer = list_zipped(list_zipped(list_ordered(list_reordered(layer.low, 0, 1, 4, 5, 2, 3, 6, 7),
                                                 list_reordered(layer.high, 6, 7, 2, 3, 4, 5, 0, 1))));
    /* Now `low` has the even ranks, and `high` the odd ones. */
    const list_chunk better = list_min(layer.low, list_reordered(layer.high, 7, 6, 5, 4, 3, 2, 1, 0));
    return list_reordered(better, 0, 7, 2, 5, 4, 3, 6, 1);
}
