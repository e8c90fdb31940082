/* The kernels that decoders built with --optimize size call, and share. Only generated code needs
 * this header. Link with --gc-sections to keep just the kernels in use.
 *
 * A node turns its LLRs into its bits in place, and a bit is only a sign: negative means 1. Its
 * right child lives in its upper half. Its left child, of `half` LLRs, lives at `work + half`, so a
 * node of `size` LLRs may use the first `size` entries of `work` as it likes. */

#ifndef POLARGEN_KERNELS_H
#define POLARGEN_KERNELS_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The source of an SR node, in one integer so that a call stays short: its size, and how many frozen
 * bits it starts with. None is Rate-1, and all is Rate-0. Between them lies EG-PC, whose leftmost
 * part is Rate-0 if the count is a power of two, and REP if it is one less. */
typedef uint32_t polargen_source;
#define POLARGEN_SOURCE(size, frozen) ((polargen_source)(frozen) << 16 | (size))
#define POLARGEN_SOURCE_SIZE(source) ((size_t)(0xFFFFu & (source)))
#define POLARGEN_SOURCE_FROZEN(source) ((size_t)((source) >> 16))

/* An SR node with several paths. */
typedef struct {
    polargen_source source;
    uint16_t size;
    uint16_t repetitions; /* the sum of the sizes of its REP left halves */
} polargen_paths;

/* The walk down the tree. `llrs` is `node`, except at the root, whose LLRs are the caller's. */
#define POLARGEN_TREE_KERNELS(name, llr)                                                           \
    void polargen_f_##name(llr work[], const llr llrs[], size_t half);                             \
    void polargen_f2_##name(llr work[], const llr llrs[], size_t half);                            \
    void polargen_g_##name(const llr work[], llr node[], const llr llrs[], size_t half);           \
    void polargen_g_f_##name(llr work[], llr node[], const llr llrs[], size_t half);               \
    void polargen_g_spc_##name(llr work[], llr node[], const llr llrs[], size_t half);             \
    void polargen_combine_##name(llr node[], size_t half);                                         \
    void polargen_copy_##name(llr node[], const llr llrs[], size_t size);                          \
    /* An SR node with one path. It is `fold`, the source in the node's last `rest`, `unfold`. */  \
    void polargen_sr_##name(llr work[], llr node[], size_t size, polargen_source source);          \
    void polargen_fold_##name(llr node[], size_t size, size_t rest);                               \
    void polargen_unfold_##name(llr node[], size_t size, size_t rest, size_t ones);

/* Paths, in the type in which they are compared. A path is the sum of the sizes of the REP left
 * halves that it takes as 1. Its LLRs right of the left half of size h stand at `levels + h`, and
 * `follow` renews those from `half` down to `rest`. A scorer decodes a source in place, and returns
 * its metric. */
#define POLARGEN_SCORE_KERNELS(name, llr)                                                          \
    void polargen_follow_##name(llr levels[], size_t half, size_t rest, size_t path);              \
    typedef llr polargen_scorer_##name(llr work[], llr node[], polargen_source source);            \
    llr polargen_score_ml_##name(llr work[], llr node[], polargen_source source);                  \
    llr polargen_score_magnitude_##name(llr work[], llr node[], polargen_source source);           \
    llr polargen_magnitude_##name(llr work[], const llr llrs[], size_t size);

/* What needs the decoder's own LLR type. */
#define POLARGEN_DECODER_KERNELS(name, llr, wide_name, wide)                                       \
    /* `levels` has room for twice the node's largest REP. */                                      \
    void polargen_paths_##name(llr work[], llr node[], const polargen_paths *paths, wide levels[], \
                               polargen_scorer_##wide_name score);                                 \
    /* A parity-check bit: the XOR of the bits at `places` in `work`. */                           \
    void polargen_pc_##name(const llr work[], llr node[], const uint16_t *places, size_t count);   \
    /* Whether every magnitude is above `threshold`, which is not negative. */                     \
    int polargen_above_##name(const llr llrs[], size_t size, llr threshold);                       \
    /* Packs bit i into bit i % 32 of word i / 32. */                                              \
    void polargen_pack_##name(uint32_t *words, const llr node[], size_t size);

POLARGEN_TREE_KERNELS(int8, int8_t)
POLARGEN_TREE_KERNELS(int16, int16_t)
POLARGEN_TREE_KERNELS(int32, int32_t)
POLARGEN_TREE_KERNELS(float, float)

POLARGEN_SCORE_KERNELS(int32, int32_t)
POLARGEN_SCORE_KERNELS(float, float)

POLARGEN_DECODER_KERNELS(int8, int8_t, int32, int32_t)
POLARGEN_DECODER_KERNELS(int16, int16_t, int32, int32_t)
POLARGEN_DECODER_KERNELS(float, float, float, float)

/* polargen_paths_TYPE with the ml metric, sooner, where a Rate-1 or SPC source follows all the REPs. */
void polargen_ml_paths_int8(int8_t work[], int8_t node[], const polargen_paths *paths, int32_t sums[]);
void polargen_ml_paths_int16(int16_t work[], int16_t node[], const polargen_paths *paths, int32_t sums[]);
void polargen_hadamard_int32(int32_t sums[], size_t count, size_t half, size_t rest);
const int32_t *polargen_best_source_int32(const int32_t sums[], size_t count, size_t rest, int32_t spc_mask);

/* ---- Packed bits. `open` has a bit for each position that is not frozen. ---- */

/* The polar transform of `size` bits, in place. */
void polargen_transform(uint32_t *words, size_t size);

/* Whether `words` is a codeword of the node over `size` positions from `first`. Overwrites it. */
int polargen_is_codeword(uint32_t *words, const uint32_t *open, size_t first, size_t size);

/* Joins runs of bits, with the first bit in the top bit of `message`. A run lies within one word,
 * and is at most 25 bits long. */
void polargen_gather(uint8_t *message, const uint32_t *words, const uint16_t *starts,
                     const uint8_t *lengths, size_t runs);

#ifdef __cplusplus
}
#endif

#endif
