/* The state of the walk. A node of a `level` has 2^level rows, and starts at position `first`. */

//$if rejects
/* A sum of |LLR| over a whole frame. */
//$if float
typedef uint64_t list_amount;
//$else
typedef uint32_t list_amount;
//$end

//$end
typedef struct {
    list_bytes origin;          /* each path's lane when the current node began */
    list_bytes left_origin[16]; /* by level: the origin that a finished left child had */
    list_bytes sequence;        /* each path's repetition sequence in the current node */
    list_bytes parity;          /* each path's register: one bit for each parity check */
    const list_llr *channel;
    int root_level;
    list_llr *llrs;    /* a node of n rows starts at row n */
    uint8_t *bits;     /* a row for each position of x */
    list_metric *totals; /* the paths' metrics; while sequences are weighed, a row for each */
    list_metric *keys;   /* the rows or sequences that the current node ranks */
//$if rejects
    list_amount strength[LIST_FRAMES]; /* of the channel */
    list_amount spent[LIST_FRAMES];    /* the best path's metric, had nothing been taken off */
//$if is_pair
    int is_rejected[LIST_FRAMES];
//$end
//$end
} list_state;

POLARGEN_INLINE size_t list_rows(int level)
{
    return (size_t)1 << level;
}

POLARGEN_INLINE list_llr *list_llrs(const list_state *s, int level)
{
    return s->llrs + list_rows(level) * LIST_LANES;
}

POLARGEN_INLINE uint8_t *list_bits(const list_state *s, size_t first)
{
    return s->bits + first * LIST_LANES;
}

//$define list_single
/* Until the first fork there is one path, and a node's LLRs are a plain array where its rows would be.
 * Two frames alternate in it. */
POLARGEN_INLINE const list_llr *list_single(const list_state *s, int level)
{
    return level == s->root_level ? s->channel : list_llrs(s, level);
}
