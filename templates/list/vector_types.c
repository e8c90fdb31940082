/* A chunk is the part of a row that one vector holds. */
typedef uint8_t list_bytes16 __attribute__((vector_size(16)));
//$if has_32
typedef uint8_t list_bytes32 __attribute__((vector_size(32)));
//$end
typedef list_word list_chunk __attribute__((vector_size($chunk)));
typedef list_bytes16 list_byte_chunk;

#define LIST_CHUNK_LANES ($chunk / sizeof(list_word))
#define LIST_CHUNKS (LIST_LANES / LIST_CHUNK_LANES)
#define LIST_BYTE_CHUNKS ((LIST_LANES + 15) / 16)

/* A word for each lane, and a byte for each lane. Eight bytes stand twice in their vector. */
typedef struct {
    list_chunk of[LIST_CHUNKS];
} list_row;
typedef struct {
    list_byte_chunk of[LIST_BYTE_CHUNKS];
} list_bytes;

/* Loops over the chunks of a row, and along the rows of a node. */
#define LIST_EVERY(i, count) _Pragma("GCC unroll 8") for (size_t i = 0; i < (count); i++)
//$if shared
#define LIST_ALONG(i, count, step) for (size_t i = 0; i < (count); i += (step))
//$else
#define LIST_ALONG(i, count, step)                                                                 \
    _Pragma("GCC unroll 4") for (size_t i = 0; i < (count); i += (step))
//$end
