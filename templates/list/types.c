/* ---- The list stage: $paths paths, side by side ----
 *
 * A row holds one value for each path, and a node is a row for each position. When paths fork, no
 * row moves: the node notes which lane each survivor came from, for its parent to follow. */

//$if padded
/* Rows are never narrower than 8 lanes, so the paths repeat across them. */
//$end
//$if is_pair
/* Two frames share each row, and no path moves from one to the other. */
//$end
enum {
    LIST_PATHS = $paths,
    LIST_FRAMES = $frames,
    LIST_FRAME_LANES = $frame_lanes,
    LIST_LANES = LIST_FRAMES * LIST_FRAME_LANES
};

/* A cost is a sum of |LLR|. A key is a cost with a tag below it: a lane, a row or a sequence. */
enum {
    LIST_TAG_BITS = $tag_bits,
    LIST_TAG = (1 << LIST_TAG_BITS) - 1,
    LIST_RIVAL = 32, /* added to a lane: the other way that its path can go */
    LIST_NO_ROW = 255
};
#define LIST_CEILING $ceiling

typedef $llr list_llr;
typedef $metric list_metric; /* a cost or a key */

//$if inline_helpers
#define LIST_HELPER POLARGEN_INLINE
//$else
#define LIST_HELPER LIST_MAYBE_UNUSED static
//$end

/* A chunk is the part of a row that one register holds. */
//$if in_vectors
typedef uint8_t list_bytes16 __attribute__((vector_size(16)));
//$if has_32
typedef uint8_t list_bytes32 __attribute__((vector_size(32)));
//$end
typedef list_metric list_chunk __attribute__((vector_size($chunk)));
typedef list_bytes16 list_byte_chunk;
//$else
typedef list_metric list_chunk;
typedef uint8_t list_byte_chunk;
//$end

enum {
    LIST_CHUNK_LANES = $chunk_lanes,
    LIST_CHUNKS = LIST_LANES / LIST_CHUNK_LANES,
    LIST_FRAME_CHUNKS = LIST_FRAMES > 1 ? LIST_CHUNKS : 1, /* of a value that a frame's lanes share */
    LIST_BYTE_CHUNKS = (LIST_LANES + sizeof(list_byte_chunk) - 1) / sizeof(list_byte_chunk)
};

//$if in_fours
#define LIST_ALIGNED __attribute__((aligned(4))) /* or each copy would be a call to memcpy */
//$else
#define LIST_ALIGNED
//$end

/* A metric for each lane, and a byte for each lane. Eight bytes stand twice in a vector. */
typedef struct {
    list_chunk of[LIST_CHUNKS] LIST_ALIGNED;
} list_row;
typedef struct {
    list_byte_chunk of[LIST_BYTE_CHUNKS] LIST_ALIGNED;
} list_bytes;

#if defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 8)
#define LIST_UNROLLED _Pragma("GCC unroll 8")
#else
#define LIST_UNROLLED
#endif
#ifdef __clang__
#pragma clang diagnostic ignored "-Wpass-failed" /* unrolling is only a hint */
#endif

#ifdef __GNUC__
#define LIST_RESTRICT __restrict
#define LIST_MAYBE_UNUSED __attribute__((unused))
#else
#define LIST_RESTRICT
#define LIST_MAYBE_UNUSED
#endif

/* Loops over the chunks of a row, and along the rows of a node. */
#define LIST_EVERY(i, count) $unroll_every for (size_t i = 0; i < (count); i++)
#define LIST_ALONG(i, count, step) $unroll_along for (size_t i = 0; i < (count); i += (step))
