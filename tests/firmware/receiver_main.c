/* Prints a digest of what the runtime makes of some frames, which must be the same on any board. */

#include "board.h"
#include "polargen.h"
#include "radio.h"

enum { COUNT = 530, FRAMES = 12 };

static uint32_t digest;
static int8_t narrow[COUNT], narrow_llrs[COUNT];
static int16_t wide[COUNT], wide_llrs[COUNT];
static float real[COUNT];

static void note(int32_t value)
{
    digest = digest * 31 + (uint32_t)value;
}

static void note_llrs(uint32_t offset)
{
    const uint32_t c_init = radio_random();
    polargen_int8_descramble(narrow_llrs, COUNT, c_init, offset);
    polargen_int16_descramble(wide_llrs, COUNT, c_init, offset);
    for (size_t i = 0; i < COUNT; i++) {
        note(narrow_llrs[i]);
        note(wide_llrs[i]);
    }
}

/* From small to full-scale values, with an outlier, at rates from 1/12 to 1. */
static void scale_frame(unsigned frame)
{
    const unsigned level = polargen_llr_level((uint32_t)44 * (frame + 1), COUNT, 0);
    for (size_t i = 0; i < COUNT; i++) {
        const int32_t value = i == 7 ? INT16_MIN : (int32_t)(radio_random() >> 16) + INT16_MIN;
        wide[i] = (int16_t)(i == 7 ? value : value / ((int32_t)1 << frame * 5 % FRAMES));
        narrow[i] = (int8_t)(value / 256);
        real[i] = (float)wide[i] / 3;
    }
    polargen_int8_scaled_from_int8(narrow_llrs, narrow, COUNT, level);
    polargen_int16_scaled_from_int8(wide_llrs, narrow, COUNT, level);
    note_llrs(0);
    polargen_int8_scaled_from_int16(narrow_llrs, wide, COUNT, level);
    polargen_int16_scaled_from_int16(wide_llrs, wide, COUNT, level);
    note_llrs(polargen_pbch_offset(frame, 8));
    polargen_int8_scaled_from_float(narrow_llrs, real, COUNT, level);
    polargen_int16_scaled_from_float(wide_llrs, real, COUNT, level);
    note_llrs(radio_random());
}

static void repack_bch(unsigned ssb_max)
{
    uint8_t bits[32], payload[4];
    polargen_bch_fields fields;
    for (size_t i = 0; i < sizeof bits; i++) {
        bits[i] = radio_random() & 1;
    }
    polargen_pack_bits(payload, bits, sizeof bits);
    note(polargen_bch_unpack(&fields, payload, 1007, ssb_max));
    note(polargen_bch_pack(payload, &fields, 3, ssb_max));
    note(fields.sfn);
    polargen_unpack_bits(bits, payload, sizeof bits);
    for (size_t i = 0; i < sizeof bits; i++) {
        note(bits[i]);
    }
}

int main(void)
{
    for (unsigned frame = 0; frame < FRAMES; frame++) {
        scale_frame(frame);
        repack_bch(frame % 2 ? 64 : 8);
    }
    board_print("digest ");
    board_print_number(digest, 16, 8);
    board_print("\n");
    return 0;
}
