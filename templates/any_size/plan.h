/* A part of the tree that is decided in one piece. It is an SR node, or a subtree that has a codelet. */
typedef struct {
    uint16_t first;
    uint16_t repetitions; /* the sum of the sizes of its REP left halves */
    uint16_t frozen;      /* how many frozen bits its source starts with */
    uint8_t level, source_level;
    uint8_t routine; /* which code decides it */
} ${name}_leaf;

/* All that ${name}_prepare works out for one size; the members are private. It is plain data, so it
 * may be copied, cached, and shared between threads. */
typedef struct {
    uint16_t n; /* 0 if the size was refused */
    uint16_t k, payload_bits, data_bits, llr_count, block_llrs;
    uint16_t punctured;
    uint8_t level, blocks, crc_bits, shift, inner_scale, is_shortened;
//$if is_uci
    uint8_t filler_bits, check_count, triangle_side;
    uint16_t checks[3];  /* where the parity-check bits are, ascending */
    uint16_t last_check; /* 0 if there are none */
//$end
//$if rejects
    uint16_t limits[6]; /* of --early-reject */
//$end
//$if has_tiles
    uint16_t row_starts[$triangle_lines], column_starts[$triangle_lines]; /* of the channel interleaver */
//$end
    uint8_t open[$max_n / 8]; /* a bit for each position of u that the message takes, the first lowest */
    uint16_t positions[$max_stride]; /* in u, of each bit of the message */
//$if has_sources
    int8_t source_bytes[$max_stride], source_bits[$max_stride]; /* the same, for vectors to look up */
//$end
    /* From left to right. Frozen left halves are left out where nothing is to be decided in them. */
//$if has_tree
    ${name}_leaf leaves[$max_leaves];
    uint16_t steps; /* only counted under POLARGEN_COUNT */
//$end
//$if has_list
    ${name}_leaf list_leaves[$max_leaves];
//$end
} ${name}_plan;
