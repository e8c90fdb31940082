/* The limits of --early-reject, step for step as generator/polargen/schedule/list/rejection.lua has them. */

enum { LIMIT_BLOCKS = 32, TABLE_STEP = 256 };
#define CERTAIN_SNR ((uint32_t)16 * 4096 * 4096)

static uint32_t square_root(uint32_t value)
{
    uint32_t root = 0;
    for (uint32_t bit = (uint32_t)1 << 30; bit > 0; bit >>= 2) {
        const uint32_t fits = value >= root + bit ? UINT32_MAX : 0;
        value -= (root + bit) & fits;
        root = (root >> 1) + (bit & fits);
    }
    return root;
}

static uint32_t design_amplitude(uint32_t bits, uint32_t length)
{
    const uint16_t *const known = $capacities;
    const uint32_t sixteenths = 16 * (bits - 3) + square_root(288 * (8 * bits * (length - bits) / length));
    const uint32_t needed = 4096 * sixteenths / length, capacity = needed < $most_capacity ? needed : $most_capacity;
    uint32_t index = 0;
    while (known[index + 1] <= capacity)
        index++;
    return TABLE_STEP * index + TABLE_STEP * (capacity - known[index]) / (uint32_t)(known[index + 1] - known[index]);
}

/* Nearly all lanes have one of two SNRs, so the last two penalties are kept. */
static uint32_t penalty_of(const uint32_t *snrs, size_t count)
{
    uint32_t sum = 0, seen[2] = {0, CERTAIN_SNR}, penalties[2] = {0, 0};
    for (size_t lane = 0, older = 0; lane < count; lane++) {
        const uint32_t snr = snrs[lane];
        if (snr != seen[0] && snr != seen[1]) {
            const uint32_t amplitude = square_root(snr), past = amplitude % TABLE_STEP;
            const uint16_t *const low = $penalties + amplitude / TABLE_STEP;
            seen[older] = snr;
            penalties[older] = (low[0] * (TABLE_STEP - past) + low[past > 0] * past) / TABLE_STEP;
        }
        older = snr == seen[0];
        sum += penalties[!older];
    }
    return sum;
}

/* Returns the sum over the blocks that are sent. */
static uint32_t find_block_snrs(uint32_t *snrs, const ${name}_plan *plan, uint32_t snr)
{
    const size_t size = plan->n / LIMIT_BLOCKS, end = (size_t)plan->punctured + plan->block_llrs;
    uint32_t sum = 0;
    for (size_t place = 0, first = 0; place < LIMIT_BLOCKS; place++, first += size) {
        const size_t rounds = first + size <= plan->punctured ? 0 : (end + plan->n - 1u - first) >> plan->level;
        const uint32_t heard = rounds * snr < CERTAIN_SNR ? (uint32_t)rounds * snr : CERTAIN_SNR;
        snrs[subblocks[place]] = rounds == 0 && plan->is_shortened ? CERTAIN_SNR : heard;
        sum += heard / 256;
    }
    return sum;
}

static void find_limits(${name}_plan *plan)
{
    const uint32_t e = plan->block_llrs, length = e < plan->n ? e : plan->n;
    const uint32_t amplitude = design_amplitude(plan->k - ${path_bits}u, length), snr = amplitude * amplitude;
    uint32_t snrs[LIMIT_BLOCKS];
    const uint32_t signal = find_block_snrs(snrs, plan, e > length ? snr / e * length : snr);
    const uint32_t penalty = penalty_of(snrs, LIMIT_BLOCKS), strength = square_root(64 * (signal + 2 * penalty));
    const uint32_t spread = $least_spread + (uint32_t)$spread_by_k / plan->k, scale = square_root(256 * length);
    const uint32_t last_mean = 256 * square_root(16384 * penalty) / strength;
    for (size_t span = 0, half = LIMIT_BLOCKS / 2; span < 6; span++, half /= 2) {
        for (size_t lane = 0; lane < half; lane++) {
            const uint32_t sum = snrs[lane] + snrs[lane + half];
            snrs[lane] = sum < CERTAIN_SNR ? sum : CERTAIN_SNR;
        }
        const uint32_t left = penalty_of(snrs, half), paid = penalty > left ? penalty - left : 0;
        const uint32_t mean = 256 * square_root(16384 * paid) / strength, rise = last_mean - mean;
        const uint32_t highest = mean + 16 * (spread + 5 * rise * rise / 4096 - rise / 2) / scale;
        plan->limits[span] = (uint16_t)(highest < 4095 ? highest * highest / 256 : (uint32_t)4095 * 4095 / 256);
    }
}

/* The limit that holds after a leaf of the list. */
POLARGEN_INLINE uint32_t limit_after(const ${name}_plan *plan, const ${name}_leaf *leaf)
{
    const size_t rest = plan->n - leaf->first - ((size_t)1 << leaf->level);
    size_t span = 0;
    while (span < 5 && rest < (size_t)plan->n >> (span + 1))
        span++;
    return plan->limits[span];
}

