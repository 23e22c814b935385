#include "expected/compressed/bptc.h"

/* The widths of each mode's fields. Low bits come one for each endpoint, or for each subset. */
static const struct mode {
    const char *name;
    int subsets, partition, rotation, selector, color, alpha, own_low, shared_low, index[2];
} modes[] = {
    {"mode 0", 3, 4, 0, 0, 4, 0, 1, 0, {3}},    {"mode 1", 2, 6, 0, 0, 6, 0, 0, 1, {3}},
    {"mode 2", 3, 6, 0, 0, 5, 0, 0, 0, {2}},    {"mode 3", 2, 6, 0, 0, 7, 0, 1, 0, {2}},
    {"mode 4", 1, 0, 2, 1, 5, 6, 0, 0, {2, 3}}, {"mode 5", 1, 0, 2, 0, 7, 8, 0, 0, {2, 2}},
    {"mode 6", 1, 0, 0, 0, 7, 7, 1, 0, {4}},    {"mode 7", 2, 6, 0, 0, 5, 5, 1, 0, {2}},
};

static void read_endpoints(struct bit_reader *reader, const struct mode *mode, int ends[3][2][4])
{
    const int widths[] = {mode->color, mode->color, mode->color, mode->alpha};
    const int low_bits = mode->own_low + mode->shared_low;
    for (int c = 0; c < 4; c++)
        for (int e = 0; e < 2 * mode->subsets; e++)
            ends[e / 2][e % 2][c] = (int)bits_take(reader, widths[c]);
    uint32_t low = 0;
    for (int e = 0; e < 2 * mode->subsets; e++) {
        if (mode->own_low || e % 2 == 0)
            low = bits_take(reader, low_bits);
        int *end = ends[e / 2][e % 2];
        for (int c = 0; c < 4; c++)
            end[c] = widths[c] ? replicate(end[c] << low_bits | low, widths[c] + low_bits, 8) : 255;
    }
}

void bc7_decode(const struct api_format *format, const uint8_t *block,
                struct decoded_block *decoded)
{
    (void)format;
    if (block[0] == 0) {
        decoded->kind = "reserved mode";
        for (int i = 0; i < 16; i++)
            decoded->allowed[i] = texel_anything();
        return;
    }
    const int number = __builtin_ctz(block[0]);
    const struct mode *mode = &modes[number];
    decoded->kind = mode->name;
    struct bit_reader reader = {block, number + 1, 128};
    const uint32_t partition = bits_take(&reader, mode->partition);
    const int rotated = (int)(bits_take(&reader, mode->rotation) + 3) % 4; /* swaps with alpha */
    const uint32_t color_set = bits_take(&reader, mode->selector);
    const uint32_t alpha_set = mode->index[1] ? !color_set : 0;

    int ends[3][2][4] = {0}, weights[2][16] = {0};
    read_endpoints(&reader, mode, ends);
    for (int set = 0; set < 2 && mode->index[set]; set++)
        bptc_read_weights(&reader, mode->index[set], mode->subsets, partition, weights[set]);
    for (int i = 0; i < 16; i++) {
        const int subset = bptc_subset(mode->subsets, partition, i);
        for (int c = 0; c < 4; c++)
            set_byte(decoded, i,
                     c == 3         ? rotated
                     : c == rotated ? 3
                                    : c,
                     bptc_mix(ends[subset][0][c], ends[subset][1][c],
                              weights[c == 3 ? alpha_set : color_set][i]));
    }
}

void bc7_shape(const struct api_format *format, uint32_t seed, uint8_t *block)
{
    (void)format;
    const uint32_t number = seed % 8;
    bits_put(block, 0, number + 1, 1U << number);
    bits_put(block, number + 1, 6, seed / 8); /* the partition, or the rotation and selector */
}
