/* ETC2 and EAC. A block is one or two big-endian words, and numbers its texels column by column. */
#include "expected/compressed/codecs.h"

enum mode { INDIVIDUAL, DIFFERENTIAL, T_MODE, H_MODE, PLANAR, MODE_COUNT };

static uint64_t word_at(const uint8_t *block)
{
    uint64_t word = 0;
    for (int i = 0; i < 8; i++)
        word = word << 8 | block[i];
    return word;
}

static int field(uint64_t word, int high, int low)
{
    return (int)(word >> low & ((1U << (high - low + 1)) - 1));
}

static int column_order(int texel)
{
    return texel % 4 * 4 + texel / 4;
}

/* The five-bit base colour of a half in differential mode. Out of range, it selects other modes. */
static int differential_base(uint64_t word, int half, int channel)
{
    const int top = 63 - 8 * channel;
    return field(word, top, top - 4) + half * sign_extended(field(word, top - 5, top - 7), 3);
}

static enum mode mode_of(uint64_t word, bool punchthrough)
{
    if (!punchthrough && !field(word, 33, 33))
        return INDIVIDUAL;
    for (int c = 0; c < 3; c++)
        if (differential_base(word, 1, c) < 0 || differential_base(word, 1, c) > 31)
            return T_MODE + c;
    return DIFFERENTIAL;
}

static int halves_value(uint64_t word, enum mode mode, bool opaque, int texel, int index, int c)
{
    static const int modifiers[8][2] = {{2, 8},   {5, 17},  {9, 29},   {13, 42},
                                        {18, 60}, {24, 80}, {33, 106}, {47, 183}};
    const int half = (field(word, 32, 32) ? texel / 4 : texel % 4) / 2;
    const int top = 63 - 8 * c - 4 * half;
    const int base = mode == INDIVIDUAL ? replicate(field(word, top, top - 3), 4, 8)
                                        : replicate(differential_base(word, half, c), 5, 8);
    const int modifier = modifiers[field(word, 39 - 3 * half, 37 - 3 * half)][index & 1];
    return !opaque && index == 0 ? base : index & 2 ? base - modifier : base + modifier;
}

static int painted_value(uint64_t word, enum mode mode, int index, int c)
{
    static const int distances[] = {3, 6, 11, 16, 23, 32, 41, 64};
    int colors[2], distance, sign, which; /* colours have four bits for each channel */
    if (mode == T_MODE) {
        colors[0] = field(word, 60, 59) << 10 | field(word, 57, 48);
        colors[1] = field(word, 47, 36);
        distance = field(word, 35, 34) << 1 | field(word, 32, 32);
        which = index > 0;
        sign = index > 0 ? 2 - index : 0;
    } else {
        colors[0] = field(word, 62, 56) << 5 | field(word, 52, 51) << 3 | field(word, 49, 47);
        colors[1] = field(word, 46, 35);
        distance = field(word, 34, 34) << 2 | field(word, 32, 32) << 1 | (colors[0] >= colors[1]);
        which = index / 2;
        sign = index & 1 ? -1 : 1;
    }
    return replicate(colors[which] >> (8 - 4 * c) & 15, 4, 8) + sign * distances[distance];
}

static int planar_value(uint64_t word, int texel, int c)
{
    const int origins[] = {field(word, 62, 57), field(word, 56, 56) << 6 | field(word, 54, 49),
                           field(word, 48, 48) << 5 | field(word, 44, 43) << 3 |
                               field(word, 41, 39)};
    const int rights[] = {field(word, 38, 34) << 1 | field(word, 32, 32), field(word, 31, 25),
                          field(word, 24, 19)};
    const int bottoms[] = {field(word, 18, 13), field(word, 12, 6), field(word, 5, 0)};
    const int width = c == 1 ? 7 : 6, origin = replicate(origins[c], width, 8);
    return (texel % 4 * (replicate(rights[c], width, 8) - origin) +
            texel / 4 * (replicate(bottoms[c], width, 8) - origin) + 4 * origin + 2) >>
           2;
}

static void decode_colors(uint64_t word, bool punchthrough, struct decoded_block *decoded)
{
    static const char *const names[] = {"individual", "differential", "T mode", "H mode", "planar"};
    const enum mode mode = mode_of(word, punchthrough);
    const bool opaque = !punchthrough || mode == PLANAR || field(word, 33, 33);
    decoded->kind = names[mode];
    for (int i = 0; i < 16; i++) {
        const int bit = column_order(i);
        const int index = field(word, 16 + bit, 16 + bit) << 1 | field(word, bit, bit);
        if (!opaque && index == 2) {
            set_channel(decoded, i, 3, 0, 0);
            continue;
        }
        for (int c = 0; c < 3; c++) {
            const int value = mode == PLANAR   ? planar_value(word, i, c)
                              : mode >= T_MODE ? painted_value(word, mode, index, c)
                                               : halves_value(word, mode, opaque, i, index, c);
            set_byte(decoded, i, c, clamped(value, 0, 255));
        }
    }
}

static int eac_modifier(uint64_t word, int texel)
{
    /* Indices 0 to 3 subtract these; 4 to 7 add one less. */
    static const int sizes[16][4] = {{3, 6, 9, 15}, {3, 7, 10, 13}, {2, 5, 8, 13}, {2, 4, 6, 13},
                                     {3, 6, 8, 12}, {3, 7, 9, 11},  {4, 7, 8, 11}, {3, 5, 8, 11},
                                     {2, 6, 8, 10}, {2, 5, 8, 10},  {2, 4, 8, 10}, {2, 5, 7, 10},
                                     {3, 4, 7, 10}, {1, 2, 3, 10},  {4, 6, 8, 9},  {3, 5, 7, 9}};
    const int top = 47 - 3 * column_order(texel), index = field(word, top, top - 2);
    const int size = sizes[field(word, 51, 48)][index % 4];
    return index < 4 ? -size : size - 1;
}

static void decode_eleven_bits(uint64_t word, bool is_signed, int channel,
                               struct decoded_block *decoded)
{
    const int code = field(word, 63, 56), multiplier = field(word, 55, 52);
    const int base = is_signed ? 8 * clamped(sign_extended(code, 8), -127, 127) : 8 * code + 4;
    const int most = is_signed ? 1023 : 2047;
    decoded->kind = multiplier ? "coarse steps" : "fine steps";
    for (int i = 0; i < 16; i++) {
        const int value = base + eac_modifier(word, i) * (multiplier ? 8 * multiplier : 1);
        set_channel(decoded, i, channel, (double)clamped(value, is_signed ? -most : 0, most) / most,
                    1.0 / most); /* widening it by repeating bits is only recommended */
    }
}

static bool is_punchthrough(const struct api_format *format)
{
    return format->format == VK_FORMAT_ETC2_R8G8B8A1_UNORM_BLOCK ||
           format->format == VK_FORMAT_ETC2_R8G8B8A1_SRGB_BLOCK;
}

void etc2_decode(const struct api_format *format, const uint8_t *block,
                 struct decoded_block *decoded)
{
    if (format->format >= VK_FORMAT_EAC_R11_UNORM_BLOCK) {
        for (size_t c = 0; c < format->block_size / 8; c++)
            decode_eleven_bits(word_at(block + 8 * c), is_numeric(format, NUMERIC_SNORM), (int)c,
                               decoded);
        return;
    }
    decode_colors(word_at(block + format->block_size - 8), is_punchthrough(format), decoded);
    for (int i = 0; i < 16 && format->block_size == 16; i++)
        set_byte(decoded, i, 3,
                 clamped(block[0] + eac_modifier(word_at(block), i) * (block[1] >> 4), 0, 255));
}

void etc2_shape(const struct api_format *format, uint32_t seed, uint8_t *block)
{
    if (format->format >= VK_FORMAT_EAC_R11_UNORM_BLOCK)
        return;
    const bool punchthrough = is_punchthrough(format);
    const enum mode wanted = punchthrough + seed % (MODE_COUNT - punchthrough);
    uint8_t *colors = block + format->block_size - 8;
    for (uint32_t attempt = 1; mode_of(word_at(colors), punchthrough) != wanted; attempt++)
        block_noise(colors, 8, seed, attempt);
}
