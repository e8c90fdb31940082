/* ---- The list stage: $paths paths, side by side ----
 *
 * A row holds one value for each path, and a node is a row for each position. When paths fork, no
 * row moves: the node notes which lane each survivor came from, for its parent to follow. */

//$if padded
/* Rows are never narrower than 8 lanes, so the paths repeat across them. */
//$end
enum { LIST_PATHS = $paths, LIST_LANES = $lanes };

/* A cost is a sum of |LLR|. A key is a cost with a tag below it: a lane, a row or a sequence. */
enum {
    LIST_TAG_BITS = $tag_bits,
    LIST_TAG = (1 << LIST_TAG_BITS) - 1,
    LIST_RIVAL = 32, /* added to a lane: the other way that its path can go */
    LIST_NO_ROW = 255
};
#define LIST_CEILING $ceiling

typedef $llr list_llr;
typedef $word list_word;

//$if shared
/* Decoders with the same kernels give them the same names, and the linker keeps one copy. */
#if defined(__GNUC__) && defined(__ELF__)
#define LIST_KERNEL __attribute__((weak, noinline, visibility("hidden")))
#else
#define LIST_KERNEL POLARGEN_NOINLINE
#endif
//$else
#define LIST_KERNEL POLARGEN_INLINE
//$end
//$if inline_helpers
#define LIST_HELPER POLARGEN_INLINE
//$else
#define LIST_HELPER static
//$end
