/* Converts between the bytes of an uncompressed texel and its value. */
#pragma once

#include "expected/registry.h"

/* R, G, B, A. Depth or stencil is in the first place. sRGB formats hold linear values. */
struct texel {
    double v[4];
};

/* The values that a texel may have. */
struct texel_range {
    struct texel low, high;
};

#define TEXEL(...) ((struct texel){{__VA_ARGS__}})

enum rounding { ROUND_NEAREST, ROUND_DOWN, ROUND_UP };

/* Missing channels read as (0, 0, 0, 1). The format has one plane and one aspect. */
struct texel texel_decode(const struct api_format *format, const void *bytes);

/* Clamps to what the format can hold; padding bits become zero. */
void texel_encode(const struct api_format *format, struct texel value, enum rounding rounding,
                  void *bytes);

/* Where a component lies, in bits from the low end of the little-endian texel. */
uint32_t component_offset(const struct api_format *format, uint32_t component);

/* One component alone, as the two lumas of a 422 block need. */
double component_value(const struct api_format *format, uint32_t component, const void *bytes);

/* The place of a component in struct texel. */
uint32_t component_channel(const struct format_component *component);

struct texel_range texel_exactly(struct texel value);
struct texel_range texel_within(struct texel value, double tolerance);
struct texel_range texel_anything(void); /* for a pixel that the specification leaves open */

/* What `format` may hold after a value of `range` is written: either neighbour of each end. */
struct texel_range texel_stored(const struct api_format *format, struct texel_range range);

/* The same, where a shader or a clear gives the value: a denormal may also become zero. */
struct texel_range texel_written(const struct api_format *format, struct texel_range range);

/* What a shader may receive for a stored value. The specification states no precision, so a
 * normalized value must come nearest to its own code; a denormal may become zero. */
struct texel_range texel_read(const struct api_format *format, struct texel value);

/* The largest step between two codes of each channel, for values up to 1. */
struct texel texel_steps(const struct api_format *format);

struct texel_range texel_hull(struct texel_range a, struct texel_range b);
struct texel_range texel_swizzled(struct texel_range range, VkComponentMapping swizzle);

bool format_is_integer(const struct api_format *format);

/* Test data. Any run of TEXEL_EDGES indices puts each edge of its encoding into each channel: the
 * extremes, both codes of SNORM -1, the sRGB knee, denormals, infinities, shared exponents. There
 * is no NaN, and depth stays within [0, 1]. A `tame` float is moderate, so that sums are finite. */
#define TEXEL_EDGES 24
void texel_example(const struct api_format *format, uint32_t index, bool tame, void *bytes);

/* Values to write: those examples, and others between two codes or beyond the format's range. Each
 * is exact in the type that a shader gives it. */
struct texel texel_example_value(const struct api_format *format, uint32_t index, bool tame);

/* NaN lies only in an unbounded range, or in one that is itself NaN. */
bool texel_in_range(struct texel value, struct texel_range range);

double srgb_to_linear(double encoded);
double linear_to_srgb(double linear);

/* Floats with a 5-bit exponent: 16-bit signed, and 11- and 10-bit unsigned. */
double small_float_decode(uint32_t bits, uint32_t width);
uint32_t small_float_encode(double value, uint32_t width, enum rounding rounding);

static inline uint32_t float_bits(float value)
{
    return (union {
               float f;
               uint32_t u;
           }){.f = value}
        .u;
}

static inline float bits_float(uint32_t bits)
{
    return (union {
               uint32_t u;
               float f;
           }){.u = bits}
        .f;
}
