/* Puts an any-size decoder named `any` behind lines of text, one answer for each request:
 *
 *     plan A E                        the plan, or "refused"
 *     encode A E RNTI BITS            the codeword
 *     decode A E COUNT RNTI... LLR... the status, stage, RNTI, time steps and payload
 *
 * Buffers are heap blocks of exact size, and the state, the plan and the outputs start as rubbish.
 */

#include "any.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RUBBISH = 0xA5 };

static void *rubbish(size_t size)
{
    void *block = malloc(size);
    if (block == NULL) {
        abort();
    }
    return memset(block, RUBBISH, size);
}

static const char *next_token(void)
{
    static char token[2048];
    return scanf("%2047s", token) == 1 ? token : "";
}

static size_t next_count(void)
{
    return (size_t)strtoull(next_token(), NULL, 10);
}

static void print_bits(const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < (count + 7) / 8 * 8; i++) {
        putchar('0' + (bytes[i / 8] >> (7 - i % 8) & 1));
    }
    putchar('\n');
}

static void print_leaves(const any_leaf *leaf, size_t n)
{
    printf(" |");
    do {
        printf(" %d,%d,%d,%d,%d,%d", leaf->first, leaf->level, leaf->source_level, leaf->frozen,
               leaf->repetitions, leaf->routine);
    } while (leaf->first + ((size_t)1 << leaf->level) < n && leaf++);
}

static void print_plan(const any_plan *plan)
{
    printf("%d %d %g %d", plan->n, plan->blocks, (double)any_llr_scale(plan), plan->shift);
    for (size_t i = 0; i < plan->k; i++) {
        printf(" %d", plan->positions[i]);
    }
#ifdef IS_UCI
    for (size_t i = 0; i < plan->check_count; i++) {
        printf(" pc%d", plan->checks[i]);
    }
#endif
#ifdef REJECTS
    for (size_t i = 0; i < sizeof plan->limits / sizeof *plan->limits; i++) {
        printf(" limit%d", plan->limits[i]);
    }
#endif
#ifdef PRINTS_LEAVES
    print_leaves(plan->leaves, plan->n);
    print_leaves(plan->list_leaves, plan->n);
#else
    (void)print_leaves;
#endif
    putchar('\n');
}

/* With a refused plan, nothing may be read or written. */
static void print_refusal(any_decoder *d, const any_plan *plan)
{
    const int holds = any_decode(d, plan, NULL, NULL) == POLARGEN_BAD_SIZE &&
                      any_stage(d) == POLARGEN_STAGE_NONE &&
                      any_encode(d, plan, NULL, NULL) == POLARGEN_BAD_SIZE &&
                      !(any_llr_scale(plan) > 0);
    puts(holds ? "refused" : "refused, but then used");
}

static void encode(any_decoder *d, const any_plan *plan, size_t a, size_t e)
{
    uint8_t *payload = rubbish((a + 7) / 8);
    uint8_t *codeword = rubbish((e + 7) / 8);
    const uint16_t rnti = (uint16_t)next_count();
    const char *bits = next_token();
#ifdef IS_UCI
    (void)rnti;
#else
    any_set_rnti(d, rnti);
#endif
    for (size_t i = 0; i < a; i++) {
        const unsigned bit = 0x80U >> i % 8;
        payload[i / 8] = (uint8_t)(bits[i] == '1' ? payload[i / 8] | bit : payload[i / 8] & ~bit);
    }
    printf("%d ", (int)any_encode(d, plan, payload, codeword));
    print_bits(codeword, e);
    free(payload);
    free(codeword);
}

static void decode(any_decoder *d, const any_plan *plan, size_t a, size_t e)
{
    uint16_t rntis[POLARGEN_MAX_RNTIS];
    uint8_t *payload = rubbish((a + 7) / 8);
    any_llr *llrs = rubbish(e * sizeof *llrs);
    const size_t count = next_count();
    for (size_t i = 0; i < count; i++) {
        rntis[i % POLARGEN_MAX_RNTIS] = (uint16_t)next_count();
    }
    for (size_t i = 0; i < e; i++) {
        llrs[i] = (any_llr)strtod(next_token(), NULL);
    }
#ifndef IS_UCI
    any_set_rntis(d, rntis, count);
#endif
    d->steps = 0;
    const polargen_status status = any_decode(d, plan, llrs, payload);
#ifdef IS_UCI
    const int32_t rnti = -1;
    (void)rntis;
#else
    const int32_t rnti = any_rnti(d);
#endif
    printf("%d %d %" PRId32 " %" PRIu64 " ", (int)status, (int)any_stage(d), rnti, d->steps);
    print_bits(payload, a);
    free(payload);
    free(llrs);
}

int main(void)
{
    any_decoder *d = rubbish(sizeof *d);
    any_plan *first = rubbish(sizeof *first);
    any_plan *plan = rubbish(sizeof *plan);
    any_init(d);
    for (char request = *next_token(); request != '\0'; request = *next_token()) {
        const size_t a = next_count();
        const size_t e = next_count();
        const polargen_status status = any_prepare(first, a, e);
        /* A plan is plain data, so a copy of it serves as well. */
        memcpy(plan, first, sizeof *plan);
        memset(first, RUBBISH, sizeof *first);
        if (status == POLARGEN_BAD_SIZE) {
            print_refusal(d, plan);
        } else if (request == 'p') {
            print_plan(plan);
        } else {
            (request == 'e' ? encode : decode)(d, plan, a, e);
        }
    }
    free(d);
    free(first);
    free(plan);
    return 0;
}
