#include "expected/texel.h"

#include <math.h>
#include <string.h>

#include "expected/texel_bits.h"

static double round_as(double value, enum rounding rounding)
{
    return rounding == ROUND_DOWN ? floor(value) : rounding == ROUND_UP ? ceil(value) : rint(value);
}

static double clamp(double value, double low, double high)
{
    return isnan(value) ? 0 : fmin(fmax(value, low), high);
}

double srgb_to_linear(double encoded)
{
    return encoded <= 0.04045 ? encoded / 12.92 : pow((encoded + 0.055) / 1.055, 2.4);
}

double linear_to_srgb(double linear)
{
    if (linear >= 1)
        return 1;
    return linear <= 0.0031308 ? linear * 12.92 : 1.055 * pow(linear, 1 / 2.4) - 0.055;
}

int mantissa_bits(uint32_t width)
{
    return width == 64 ? 52 : width == 32 ? 23 : width == 16 ? 10 : (int)width - 5;
}

double small_float_decode(uint32_t bits, uint32_t width)
{
    int places = mantissa_bits(width), exponent = (int)(bits >> places & 31);
    double fraction = ldexp((double)(bits & ((UINT64_C(1) << places) - 1)), -places);
    double magnitude = exponent == 0   ? ldexp(fraction, -14)
                       : exponent < 31 ? ldexp(1 + fraction, exponent - 15)
                       : fraction == 0 ? INFINITY
                                       : NAN;
    return width == 16 && bits >> 15 ? -magnitude : magnitude;
}

uint32_t small_float_encode(double value, uint32_t width, enum rounding rounding)
{
    int places = mantissa_bits(width);
    uint32_t infinity = 31U << places, sign = signbit(value) ? 0x8000 : 0;
    if (isnan(value))
        return infinity | 1U << (places - 1);
    if (sign && width != 16)
        return 0;
    if (isinf(value))
        return sign | infinity;

    /* Counting in steps of the value's own exponent lets a carry run into the next one. */
    int exponent = value == 0 || ilogb(value) < -14 ? -14 : ilogb(value);
    double steps = fabs(round_as(ldexp(value, places - exponent), rounding));
    double bits = ldexp(exponent + 14, places) + steps;
    bool towards_zero = rounding == (sign ? ROUND_UP : ROUND_DOWN);
    return sign | (uint32_t)fmin(bits, towards_zero ? infinity - 1 : infinity);
}

static uint32_t float_encode(double value, enum rounding rounding)
{
    float nearest = (float)value;
    if (rounding == ROUND_DOWN && nearest > value)
        nearest = nextafterf(nearest, -INFINITY);
    if (rounding == ROUND_UP && nearest < value)
        nearest = nextafterf(nearest, INFINITY);
    return float_bits(nearest);
}

uint32_t component_offset(const struct api_format *format, uint32_t component)
{
    const struct format_component *components = format->components;
    /* Each component fills the high bits of a 16-bit word of its own, as in R10X6G10X6. */
    if (format->packed_bits == 16 && components[0].bits >= 10)
        return 16 * component + 16 - components[0].bits;
    uint32_t offset = 0;
    for (uint32_t i = 0; i < format->component_count; i++)
        if (format->packed_bits ? i > component : i < component)
            offset += components[i].bits;
    return offset;
}

uint32_t component_channel(const struct format_component *component)
{
    return component->channel == 'G'   ? 1
           : component->channel == 'B' ? 2
           : component->channel == 'A' ? 3
                                       : 0;
}

static uint64_t read_bits(const uint8_t *bytes, uint32_t offset, uint32_t count)
{
    uint64_t value = 0;
    for (uint32_t byte = offset / 8; byte * 8 < offset + count; byte++)
        value |= (uint64_t)bytes[byte] << (byte - offset / 8) * 8;
    return count == 64 ? value : value >> offset % 8 & ((1ULL << count) - 1);
}

void write_bits(uint8_t *bytes, uint32_t offset, uint32_t count, uint64_t value)
{
    value = count == 64 ? value : (value & ((1ULL << count) - 1)) << offset % 8;
    for (uint32_t byte = offset / 8; byte * 8 < offset + count; byte++, value >>= 8)
        bytes[byte] |= (uint8_t)value;
}

static double component_decode(const struct format_component *component, uint64_t raw)
{
    double span = ldexp(1, (int)component->bits), wide;
    uint64_t sign = 1ULL << (component->bits - 1);
    double as_signed = (double)(int64_t)((raw ^ sign) - sign);
    switch (component->numeric) {
    case NUMERIC_UNORM:
        return (double)raw / (span - 1);
    case NUMERIC_SRGB:
        return srgb_to_linear((double)raw / (span - 1));
    case NUMERIC_SNORM:
        return fmax(as_signed / (span / 2 - 1), -1);
    case NUMERIC_SINT:
    case NUMERIC_SSCALED:
        return as_signed;
    case NUMERIC_UFLOAT:
    case NUMERIC_SFLOAT:
        memcpy(&wide, &raw, sizeof wide);
        return component->bits == 64   ? wide
               : component->bits == 32 ? bits_float((uint32_t)raw)
                                       : small_float_decode((uint32_t)raw, component->bits);
    default:
        return (double)raw;
    }
}

/* A decoded value must encode to itself in every direction, despite the error of the division. */
static double round_scaled(double scaled, enum rounding rounding)
{
    return round_as(scaled, fabs(scaled - rint(scaled)) < 1e-7 ? ROUND_NEAREST : rounding);
}

static uint64_t component_encode(const struct format_component *component, double value,
                                 enum rounding rounding)
{
    double span = ldexp(1, (int)component->bits), half = span / 2;
    uint64_t wide;
    switch (component->numeric) {
    case NUMERIC_UNORM:
        return (uint64_t)round_scaled(clamp(value, 0, 1) * (span - 1), rounding);
    case NUMERIC_SRGB:
        return (uint64_t)round_scaled(linear_to_srgb(clamp(value, 0, 1)) * (span - 1), rounding);
    case NUMERIC_SNORM:
        return (uint64_t)(int64_t)round_scaled(clamp(value, -1, 1) * (half - 1), rounding);
    case NUMERIC_SINT:
    case NUMERIC_SSCALED:
        value = round_as(clamp(value, -half, half), rounding);
        return value == half ? (uint64_t)half - 1 : (uint64_t)(int64_t)value;
    case NUMERIC_UFLOAT:
    case NUMERIC_SFLOAT:
        memcpy(&wide, &value, sizeof wide);
        return component->bits == 64   ? wide
               : component->bits == 32 ? float_encode(value, rounding)
                                       : small_float_encode(value, component->bits, rounding);
    default:
        value = round_as(clamp(value, 0, span), rounding);
        return value == span ? UINT64_MAX : (uint64_t)value;
    }
}

/* textures-RGB-sexp: three 9-bit mantissas under one 5-bit exponent with a bias of 15. */
static void shared_exponent_encode(struct texel value, enum rounding rounding, uint8_t *bytes)
{
    double largest = 0;
    for (int i = 0; i < 3; i++) {
        value.v[i] = clamp(value.v[i], 0, 511.0 / 512 * 65536);
        largest = fmax(largest, value.v[i]);
    }
    double half = rounding == ROUND_NEAREST ? 0.5 : 0;
    rounding = rounding == ROUND_NEAREST ? ROUND_DOWN : rounding;
    int exponent = largest > ldexp(1, -16) ? ilogb(largest) + 16 : 0;
    exponent += round_as(ldexp(largest, 24 - exponent) + half, rounding) == 512;
    for (uint32_t i = 0; i < 3; i++)
        write_bits(bytes, 9 * i, 9,
                   (uint64_t)round_as(ldexp(value.v[i], 24 - exponent) + half, rounding));
    write_bits(bytes, 27, 5, (uint64_t)exponent);
}

double component_value(const struct api_format *format, uint32_t component, const void *bytes)
{
    const struct format_component *description = &format->components[component];
    uint64_t raw = read_bits(bytes, component_offset(format, component), description->bits);
    return format->format == VK_FORMAT_E5B9G9R9_UFLOAT_PACK32
               ? ldexp((double)raw, (int)read_bits(bytes, 27, 5) - 24)
               : component_decode(description, raw);
}

struct texel texel_decode(const struct api_format *format, const void *bytes)
{
    struct texel value = {{0, 0, 0, 1}};
    for (uint32_t i = 0; i < format->component_count; i++)
        value.v[component_channel(&format->components[i])] = component_value(format, i, bytes);
    return value;
}

void texel_encode(const struct api_format *format, struct texel value, enum rounding rounding,
                  void *bytes)
{
    memset(bytes, 0, format->block_size);
    if (format->format == VK_FORMAT_E5B9G9R9_UFLOAT_PACK32) {
        shared_exponent_encode(value, rounding, bytes);
        return;
    }
    for (uint32_t i = 0; i < format->component_count; i++) {
        const struct format_component *component = &format->components[i];
        write_bits(bytes, component_offset(format, i), component->bits,
                   component_encode(component, value.v[component_channel(component)], rounding));
    }
}

struct texel_range texel_exactly(struct texel value)
{
    return (struct texel_range){value, value};
}

struct texel_range texel_within(struct texel value, double tolerance)
{
    struct texel_range range = {value, value};
    for (int i = 0; i < 4; i++) {
        range.low.v[i] -= tolerance;
        range.high.v[i] += tolerance;
    }
    return range;
}

struct texel_range texel_anything(void)
{
    return texel_within(TEXEL(0), INFINITY);
}

struct texel_range texel_stored(const struct api_format *format, struct texel_range range)
{
    uint8_t low[32], high[32];
    texel_encode(format, range.low, ROUND_DOWN, low);
    texel_encode(format, range.high, ROUND_UP, high);
    return (struct texel_range){texel_decode(format, low), texel_decode(format, high)};
}

bool texel_in_range(struct texel value, struct texel_range range)
{
    for (int i = 0; i < 4; i++) {
        double low = range.low.v[i], high = range.high.v[i];
        bool nan_allowed = isnan(low) || (low == -INFINITY && high == INFINITY);
        if (isnan(value.v[i]) ? !nan_allowed : !(value.v[i] >= low && value.v[i] <= high))
            return false;
    }
    return true;
}
