/* Test data for any uncompressed format. */
#include <math.h>
#include <string.h>

#include "expected/texel.h"
#include "expected/texel_bits.h"

static uint64_t noise(uint32_t index, uint32_t component)
{
    uint64_t state = 4ULL * index + component + 1;
    for (int round = 0; round < 3; round++)
        state = (state ^ state >> 29) * 0x9e3779b97f4a7c15ULL;
    return state ^ state >> 32;
}

/* Edges take the even places, and differ between the channels of a texel. */
static uint64_t edge_or(const uint64_t edges[TEXEL_EDGES / 2], uint32_t place, uint64_t other)
{
    return place % 2 ? other : edges[place % TEXEL_EDGES / 2];
}

static uint64_t fixed_code(uint32_t bits, uint32_t place, uint64_t random)
{
    const uint64_t half = 1ULL << (bits - 1), all = 2 * half - 1;
    /* 10 and 11 lie on the two sides of the sRGB knee. */
    const uint64_t edges[] = {0,       all,      1,  half, half - 1, half + 1,
                              all - 1, half / 2, 10, 11,   2,        half + half / 2};
    /* A double, in which texels are compared, holds 53 bits. */
    const uint64_t code = edge_or(edges, place, random);
    return bits == 64 && code >> 53 ? code >> 11 << 11 : code;
}

static uint64_t float_code(const struct format_component *component, uint32_t place,
                           uint64_t random, bool tame)
{
    const int places = mantissa_bits(component->bits);
    const bool is_signed = component->numeric == NUMERIC_SFLOAT;
    const uint64_t sign = is_signed ? 1ULL << (component->bits - 1) : 0, unit = 1ULL << places;
    const uint64_t infinity = (1ULL << (component->bits - is_signed)) - unit;
    const uint64_t one = infinity >> 1 & ~(unit - 1);
    if (component->channel == 'D') {
        const uint64_t depths[] = {0, one, one - 1, unit, one - unit, one - unit + 1};
        return place % 4 ? one - 1 - random % (4 * unit) : depths[place / 4 % LENGTH(depths)];
    }
    if (tame)
        return (random & sign) | (one + unit - 1 - random % (4 * unit));
    const uint64_t edges[] = {
        0,    infinity,     1,    sign | one, unit - 1,        one,
        unit, infinity - 1, sign, sign | 1,   sign | infinity, sign | (infinity - 1)};
    return edge_or(edges, place, (random & sign) | random % infinity);
}

void texel_example(const struct api_format *format, uint32_t index, bool tame, void *bytes)
{
    const bool shares_exponent = format->format == VK_FORMAT_E5B9G9R9_UFLOAT_PACK32;
    memset(bytes, 0, format->block_size);
    for (uint32_t i = 0; i < format->component_count; i++) {
        const struct format_component *component = &format->components[i];
        const uint32_t place = index + 7 * i;
        const bool is_float = !shares_exponent && (component->numeric == NUMERIC_SFLOAT ||
                                                   component->numeric == NUMERIC_UFLOAT);
        write_bits(bytes, component_offset(format, i), component->bits,
                   is_float ? float_code(component, place, noise(index, i), tame)
                            : fixed_code(component->bits, place, noise(index, i)));
    }
    if (shares_exponent)
        write_bits(bytes, 27, 5, tame ? 14 + index % 3 : fixed_code(5, index + 1, noise(index, 3)));
}

struct texel texel_example_value(const struct api_format *format, uint32_t index, bool tame)
{
    uint8_t bytes[32];
    texel_example(format, index, tame, bytes);
    struct texel value = texel_decode(format, bytes);
    if (format_is_integer(format))
        return value;
    const enum numeric_format numeric = format->components[0].numeric;
    const bool may_exceed = numeric != NUMERIC_USCALED && numeric != NUMERIC_SSCALED &&
                            format->components[0].channel != 'D';
    /* Every fifth: a period that shares no factor with that of the edges. */
    for (uint32_t c = 0; c < 4; c++) {
        if (may_exceed && index % 5 == 4)
            value.v[c] = (double)(noise(~index, c) % 30011) / 10007 - 1.25;
        value.v[c] = (float)value.v[c];
    }
    return value;
}
