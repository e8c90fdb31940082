for (size_t i = 0; i < count; i++) {
    uint32_t word = words[i];
    word ^= word $back 1 & ${flip}UINT32_C(0x55555555);
    word ^= word $back 2 & ${flip}UINT32_C(0x33333333);
    word ^= word $back 4 & ${flip}UINT32_C(0x0F0F0F0F);
    word ^= word $back 8 & ${flip}UINT32_C(0x00FF00FF);
    words[i] = word ^ word $back 16;
}
for (size_t half = 1; half < count; half *= 2) {
    for (size_t i = half; i < count; i = (i + 1) | half) {
        words[i - half] ^= words[i];
    }
}
