/* Holds the any-size decoder to one size, so that it is called as an unrolled one is. */
#ifdef ${NAME}_LLR_COUNT
#define ${NAME}_PAYLOAD_BYTES ((${NAME}_PAYLOAD_BITS + 7) / 8)
extern ${name}_plan ${name}_pinned_plan;
#define ${name}_decode(d, llr, payload) ${name}_decode(d, &${name}_pinned_plan, llr, payload)
#define ${name}_encode(d, payload, codeword) ${name}_encode(d, &${name}_pinned_plan, payload, codeword)
#define ${name}_confidence(...) ${name}_confidence(&${name}_pinned_plan, __VA_ARGS__)
#endif
