#include "cases/storage/texel_values.h"

static enum numeric_format numeric(const struct api_format *format)
{
    return format->components[0].numeric;
}

static bool is_integer(const struct api_format *format)
{
    return numeric(format) == NUMERIC_UINT || numeric(format) == NUMERIC_SINT;
}

const char *shader_type(const struct api_format *format)
{
    return !is_integer(format) ? "float" : numeric(format) == NUMERIC_UINT ? "uint" : "int";
}

static int channel_bits(const struct api_format *format, uint32_t channel)
{
    for (uint32_t i = 0; i < format->component_count; i++)
        if (component_channel(&format->components[i]) == channel)
            return (int)format->components[i].bits;
    return 8;
}

struct texel value_to_store(const struct api_format *format, uint32_t seed)
{
    struct texel value;
    for (uint32_t c = 0; c < 4; c++) {
        const uint32_t bits = scramble(4 * seed + c);
        const double share = seed < 6 ? (seed + c) % 3 / 2.0 : bits / (double)UINT32_MAX;
        const double codes = ldexp(1, channel_bits(format, c)), reach = seed % 4 == 3 ? 1.5 : 1;
        const double size = ldexp(1 + share, (int)(bits % 28) - 13);
        const double by_numeric[NUMERIC_OTHER] = {[NUMERIC_UNORM] = 0.5 + (share - 0.5) * reach,
                                                  [NUMERIC_SNORM] = (2 * share - 1) * reach,
                                                  [NUMERIC_UINT] = floor(share * (codes - 1)),
                                                  [NUMERIC_SINT] =
                                                      floor(share * (codes - 1)) - codes / 2,
                                                  [NUMERIC_UFLOAT] = size,
                                                  [NUMERIC_SFLOAT] = bits & 32 ? -size : size};
        value.v[c] =
            is_integer(format) ? by_numeric[numeric(format)] : (float)by_numeric[numeric(format)];
    }
    return value;
}

struct descriptor values_to_store(struct test *t, const struct api_format *format, uint32_t first,
                                  uint32_t count)
{
    struct uvec4 *values = NEW(t, struct uvec4, count);
    for (uint32_t i = 0; i < count; i++) {
        const struct texel value = value_to_store(format, first + i);
        for (int c = 0; c < 4; c++)
            values[i].v[c] =
                is_integer(format) ? (uint32_t)(int64_t)value.v[c] : float_bits((float)value.v[c]);
    }
    return input_data(t, values, count * sizeof *values);
}

struct texel loaded_texel(const struct api_format *format, struct uvec4 bits)
{
    struct texel value;
    for (int c = 0; c < 4; c++)
        value.v[c] = !is_integer(format)               ? bits_float(bits.v[c])
                     : numeric(format) == NUMERIC_UINT ? (double)bits.v[c]
                                                       : (double)(int32_t)bits.v[c];
    return value;
}

struct texel_range when_loaded(const struct api_format *format, struct texel_range stored)
{
    const bool is_signed = numeric(format) == NUMERIC_SNORM;
    for (uint32_t c = 0; c < 4 && (is_signed || numeric(format) == NUMERIC_UNORM); c++) {
        const double half_step = ldexp(0.5, is_signed - channel_bits(format, c));
        stored.low.v[c] -= half_step;
        stored.high.v[c] += half_step;
    }
    return stored;
}

void expect_texel_in(struct test *t, struct texel actual, struct texel_range allowed,
                     const char *what, uint32_t index)
{
    for (int c = 0; c < 4; c++)
        expect_between(t, actual.v[c], allowed.low.v[c], allowed.high.v[c], "%c of %s %u",
                       "RGBA"[c], what, index);
}
