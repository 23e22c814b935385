/* How far a value may stray on its way into or out of a format. */
#include <float.h>
#include <math.h>

#include "expected/texel.h"
#include "expected/texel_bits.h"

bool format_is_integer(const struct api_format *format)
{
    const enum numeric_format numeric = format->components[0].numeric;
    return numeric == NUMERIC_UINT || numeric == NUMERIC_SINT;
}

static double component_step(const struct api_format *format,
                             const struct format_component *component)
{
    const int bits = component->bits ? (int)component->bits : 8;
    switch (component->numeric) {
    case NUMERIC_SFLOAT:
    case NUMERIC_UFLOAT:
        return format->format == VK_FORMAT_E5B9G9R9_UFLOAT_PACK32
                   ? ldexp(1, -8)
                   : ldexp(1, -mantissa_bits(component->bits ? component->bits : 16));
    case NUMERIC_SNORM:
        return 1 / (ldexp(1, bits - 1) - 1);
    case NUMERIC_SRGB:
        return 1 - srgb_to_linear(254 / 255.0);
    case NUMERIC_UNORM:
        return 1 / (ldexp(1, bits) - 1);
    default:
        return 1;
    }
}

struct texel texel_steps(const struct api_format *format)
{
    struct texel steps = {{0}};
    for (uint32_t i = 0; i < format->component_count; i++)
        steps.v[component_channel(&format->components[i])] =
            component_step(format, &format->components[i]);
    return steps;
}

static void allow_flushing(const struct format_component *component, double *low, double *high)
{
    if (component->numeric != NUMERIC_SFLOAT && component->numeric != NUMERIC_UFLOAT)
        return;
    const double least_normal = component->bits >= 32 ? FLT_MIN : ldexp(1, -14);
    if (*low > 0 && *low < least_normal)
        *low = 0;
    if (*high < 0 && *high > -least_normal)
        *high = 0;
}

struct texel_range texel_written(const struct api_format *format, struct texel_range range)
{
    range = texel_stored(format, range);
    for (uint32_t i = 0; i < format->component_count; i++) {
        const uint32_t c = component_channel(&format->components[i]);
        allow_flushing(&format->components[i], &range.low.v[c], &range.high.v[c]);
    }
    return range;
}

struct texel_range texel_read(const struct api_format *format, struct texel value)
{
    struct texel_range range = texel_exactly(value);
    for (uint32_t i = 0; i < format->component_count; i++) {
        const struct format_component *component = &format->components[i];
        const uint32_t c = component_channel(component);
        double *low = &range.low.v[c], *high = &range.high.v[c];
        if (component->numeric == NUMERIC_SRGB) {
            *low = srgb_to_linear(fmax(linear_to_srgb(*low) - 0.5 / 255, 0));
            *high = srgb_to_linear(fmin(linear_to_srgb(*high) + 0.5 / 255, 1));
        } else if (component->numeric == NUMERIC_UNORM || component->numeric == NUMERIC_SNORM) {
            /* A narrow channel may pass through 8 bits, and a float cannot hold 24 exactly. */
            const double error =
                fmax(fmin(component_step(format, component) / 2, 1 / 254.0), FLT_EPSILON);
            /* Padding below a component is unused, and may be read as its lowest bits. */
            if (format->packed_bits == 16 && component->bits >= 10)
                *low *= 1 - component_step(format, component);
            *low = fmax(*low - error, component->numeric == NUMERIC_SNORM ? -1 - FLT_EPSILON : 0);
            *high = fmin(*high + error, 1 + FLT_EPSILON);
        }
        allow_flushing(component, low, high);
    }
    return range;
}

struct texel_range texel_hull(struct texel_range a, struct texel_range b)
{
    for (int c = 0; c < 4; c++) {
        a.low.v[c] = fmin(a.low.v[c], b.low.v[c]);
        a.high.v[c] = fmax(a.high.v[c], b.high.v[c]);
    }
    return a;
}

struct texel_range texel_swizzled(struct texel_range range, VkComponentMapping swizzle)
{
    const VkComponentSwizzle picks[] = {swizzle.r, swizzle.g, swizzle.b, swizzle.a};
    struct texel_range result = range;
    for (int c = 0; c < 4; c++) {
        if (picks[c] >= VK_COMPONENT_SWIZZLE_R) {
            result.low.v[c] = range.low.v[picks[c] - VK_COMPONENT_SWIZZLE_R];
            result.high.v[c] = range.high.v[picks[c] - VK_COMPONENT_SWIZZLE_R];
        } else if (picks[c] != VK_COMPONENT_SWIZZLE_IDENTITY) {
            result.low.v[c] = result.high.v[c] = picks[c] == VK_COMPONENT_SWIZZLE_ONE;
        }
    }
    return result;
}
