#include <stdlib.h>

#include "expected/compressed/bptc.h"

/* Each field of a layout is a channel, an endpoint, and in hexadecimal the bits of that value that
 * the field's first and last bit go to. Reserved modes have no layout. */
static const struct mode {
    int endpoint_bits, delta_bits[3]; /* no deltas: every endpoint is given in full */
    const char *layout;
} modes[32] = {
    [0] = {10,
           {5, 5, 5},
           "g244 b244 b344 r009 g009 b009 r104 g344 g203 g104 b300 g303 b104 b311 b203 r204 b322 "
           "r304 b333"},
    [1] = {7,
           {6, 6, 6},
           "g255 g344 g355 r006 b300 b311 b244 g006 b255 b322 g244 b006 b333 b355 b344 r105 g203 "
           "g105 g303 b105 b203 r205 r305"},
    [2] = {11,
           {5, 4, 4},
           "r009 g009 b009 r104 r0aa g203 g103 g0aa b300 g303 b103 b0aa b311 b203 r204 b322 r304 "
           "b333"},
    [6] = {11,
           {4, 5, 4},
           "r009 g009 b009 r103 r0aa g344 g203 g104 g0aa g303 b103 b0aa b311 b203 r203 b300 b322 "
           "r303 g244 b333"},
    [10] = {11,
            {4, 4, 5},
            "r009 g009 b009 r103 r0aa b244 g203 g103 g0aa b300 g303 b104 b0aa b203 r203 b311 b322 "
            "r303 b344 b333"},
    [14] = {9,
            {5, 5, 5},
            "r008 b244 g008 g244 b008 b344 r104 g344 g203 g104 b300 g303 b104 b311 b203 r204 b322 "
            "r304 b333"},
    [18] = {8,
            {6, 5, 5},
            "r007 g344 b244 g007 b322 g244 b007 b333 b344 r105 g203 g104 b300 g303 b104 b311 b203 "
            "r205 r305"},
    [22] = {8,
            {5, 6, 5},
            "r007 b300 b244 g007 g255 g244 b007 g355 b344 r104 g344 g203 g105 g303 b104 b311 b203 "
            "r204 b322 r304 b333"},
    [26] = {8,
            {5, 5, 6},
            "r007 b311 b244 g007 b255 g244 b007 b355 b344 r104 g344 g203 g104 b300 g303 b105 b203 "
            "r204 b322 r304 b333"},
    [30] = {6,
            {0},
            "r005 g344 b300 b311 b244 g005 g255 b255 b322 g244 b005 g355 b333 b355 b344 r105 g203 "
            "g105 g303 b105 b203 r205 r305"},
    [3] = {10, {0}, "r009 g009 b009 r109 g109 b109"},
    [7] = {11, {9, 9, 9}, "r009 g009 b009 r108 r0aa g108 g0aa b108 b0aa"},
    [11] = {12, {8, 8, 8}, "r009 g009 b009 r107 r0ba g107 g0ba b107 b0ba"},
    [15] = {16, {4, 4, 4}, "r009 g009 b009 r103 r0fa g103 g0fa b103 b0fa"},
};

static int hex_digit(char digit)
{
    return digit <= '9' ? digit - '0' : digit - 'a' + 10;
}

static void read_fields(struct bit_reader *reader, const char *layout, uint32_t raw[4][3])
{
    for (size_t at = 0, length = strlen(layout); at < length; at += 5) {
        const char *field = layout + at;
        const int channel = field[0] == 'r' ? 0 : field[0] == 'g' ? 1 : 2;
        const int first = hex_digit(field[2]), last = hex_digit(field[3]);
        for (int i = 0; i <= abs(last - first); i++)
            raw[field[1] - '0'][channel] |= bits_take(reader, 1)
                                            << (last < first ? first - i : first + i);
    }
}

static int unquantize(uint32_t raw, int width, bool is_signed)
{
    const int value = is_signed ? sign_extended(raw, width) : (int)(raw & ((1U << width) - 1));
    if (width == 16 || value == 0)
        return value;
    const int size = abs(value) >= (1 << (width - is_signed)) - 1
                         ? 0xffff >> is_signed
                         : ((abs(value) << 15) + 0x4000) >> (width - 1);
    return value < 0 ? -size : size;
}

void bc6h_decode(const struct api_format *format, const uint8_t *block,
                 struct decoded_block *decoded)
{
    const bool is_signed = format->format == VK_FORMAT_BC6H_SFLOAT_BLOCK;
    struct bit_reader reader = {block, 0, 128};
    const uint32_t number = bits_take(&reader, block[0] & 2 ? 5 : 2);
    const struct mode *mode = &modes[number];
    const int subset_count = number % 4 == 3 ? 1 : 2;
    decoded->kind = !mode->layout       ? "reserved mode"
                    : subset_count == 1 ? "one subset"
                                        : "two subsets";
    if (!mode->layout)
        return;

    uint32_t raw[4][3] = {0};
    read_fields(&reader, mode->layout, raw);
    const uint32_t partition = bits_take(&reader, subset_count == 2 ? 5 : 0);
    int weights[16];
    bptc_read_weights(&reader, 5 - subset_count, subset_count, partition, weights);
    for (int c = 0; c < 3; c++) {
        int ends[2][2];
        for (int e = 0; e < 4; e++) {
            const uint32_t value = e && mode->delta_bits[c]
                                       ? raw[0][c] + sign_extended(raw[e][c], mode->delta_bits[c])
                                       : raw[e][c];
            ends[e / 2][e % 2] = unquantize(value, mode->endpoint_bits, is_signed);
        }
        for (int i = 0; i < 16; i++) {
            const int *pair = ends[bptc_subset(subset_count, partition, i)];
            const int mixed = bptc_mix(pair[0], pair[1], weights[i]);
            set_half(decoded, i, c, (mixed < 0) << 15 | abs(mixed) * 31 >> (6 - is_signed));
        }
    }
}

void bc6h_shape(const struct api_format *format, uint32_t seed, uint8_t *block)
{
    (void)format;
    bits_put(block, 0, 5, seed);
    bits_put(block, 77, 5, seed / 32); /* the partition, if there is one */
    for (int c = 0; c < 3 && seed % 32 == 15; c++)
        bits_put(block, 5 + 10 * c + 4, 2, 1); /* away from -32768, which is infinite */
}
