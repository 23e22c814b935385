#include "expected/advanced_blend.h"

#include <math.h>

#define OP(name) VK_BLEND_OP_##name##_EXT

static double clamped(double value)
{
    return fmin(fmax(value, 0), 1);
}

static double hard_light(double s, double d)
{
    return s <= 0.5 ? 2 * s * d : 1 - 2 * (1 - s) * (1 - d);
}

static double soft_light(double s, double d)
{
    const double reach = s <= 0.5    ? d * (1 - d)
                         : d <= 0.25 ? d * ((16 * d - 12) * d + 3)
                                     : sqrt(d) - d;
    return d + (2 * s - 1) * reach;
}

static double vivid_light(double s, double d)
{
    if (s <= 0 || s >= 1)
        return clamped(s);
    return s < 0.5 ? 1 - fmin(1, (1 - d) / (2 * s)) : fmin(1, d / (2 * (1 - s)));
}

/* The function f, for operations that treat each channel alone. */
static double mix_channel(VkBlendOp op, double s, double d)
{
    switch (op) {
    case OP(SRC):
    case OP(SRC_OVER):
    case OP(SRC_IN):
    case OP(SRC_ATOP):
        return s;
    case OP(DST):
    case OP(DST_OVER):
    case OP(DST_IN):
    case OP(DST_ATOP):
        return d;
    case OP(MULTIPLY):
        return s * d;
    case OP(SCREEN):
        return s + d - s * d;
    case OP(OVERLAY):
        return hard_light(d, s);
    case OP(DARKEN):
        return fmin(s, d);
    case OP(LIGHTEN):
        return fmax(s, d);
    case OP(COLORDODGE):
        return d <= 0 ? 0 : s < 1 ? fmin(1, d / (1 - s)) : 1;
    case OP(COLORBURN):
        return d >= 1 ? 1 : s > 0 ? 1 - fmin(1, (1 - d) / s) : 0;
    case OP(HARDLIGHT):
        return hard_light(s, d);
    case OP(SOFTLIGHT):
        return soft_light(s, d);
    case OP(DIFFERENCE):
        return fabs(d - s);
    case OP(EXCLUSION):
        return s + d - 2 * s * d;
    case OP(INVERT):
        return 1 - d;
    case OP(INVERT_RGB):
        return s * (1 - d);
    case OP(LINEARDODGE):
        return fmin(s + d, 1);
    case OP(LINEARBURN):
        return fmax(s + d - 1, 0);
    case OP(VIVIDLIGHT):
        return vivid_light(s, d);
    case OP(LINEARLIGHT):
        return clamped(2 * s + d - 1);
    case OP(PINLIGHT):
        return 2 * s - 1 > d ? fmax(2 * s - 1, 0) : fmin(2 * s, d);
    case OP(HARDMIX):
        return s + d >= 1;
    default:
        return 0;
    }
}

static double least(struct texel c)
{
    return fmin(fmin(c.v[0], c.v[1]), c.v[2]);
}

static double most(struct texel c)
{
    return fmax(fmax(c.v[0], c.v[1]), c.v[2]);
}

static double luminosity(struct texel c)
{
    return 0.30 * c.v[0] + 0.59 * c.v[1] + 0.11 * c.v[2];
}

static struct texel scaled(struct texel color, double factor, double added)
{
    for (int c = 0; c < 3; c++)
        color.v[c] = color.v[c] * factor + added;
    return color;
}

/* A colour that leaves [0, 1] is drawn towards its grey. */
static struct texel with_luminosity(struct texel color, struct texel model)
{
    const double grey = luminosity(model);
    color = scaled(color, 1, grey - luminosity(color));
    const double low = least(color), high = most(color);
    const double factor = (low < 0 && low < grey ? grey / (grey - low) : 1) *
                          (high > 1 && high > grey ? (1 - grey) / (high - grey) : 1);
    return scaled(color, factor, grey * (1 - factor));
}

static struct texel with_saturation(struct texel color, struct texel model)
{
    const double own = most(color) - least(color);
    const double factor = own > 0 ? (most(model) - least(model)) / own : 0;
    return scaled(color, factor, -least(color) * factor);
}

static struct texel mix(VkBlendOp op, struct texel s, struct texel d)
{
    switch (op) {
    case OP(HSL_HUE):
        return with_luminosity(with_saturation(s, d), d);
    case OP(HSL_SATURATION):
        return with_luminosity(with_saturation(d, s), d);
    case OP(HSL_COLOR):
        return with_luminosity(s, d);
    case OP(HSL_LUMINOSITY):
        return with_luminosity(d, s);
    default:
        return TEXEL(mix_channel(op, s.v[0], d.v[0]), mix_channel(op, s.v[1], d.v[1]),
                     mix_channel(op, s.v[2], d.v[2]));
    }
}

/* X, Y and Z: whether the parts covered by both, by the source alone and by the destination alone
 * are kept. */
static const char *kept_parts(VkBlendOp op)
{
    static const char *const compositing[] = {"000", "110", "101", "111", "111", "100",
                                              "100", "010", "001", "101", "110", "011"};
    if (op <= OP(XOR))
        return compositing[op - OP(ZERO)];
    return op == OP(INVERT) || op == OP(INVERT_RGB) ? "101" : "111";
}

/* From colours that are not premultiplied. */
static struct texel weigh(const struct advanced_blend *blend, struct texel s, struct texel d)
{
    const double both = blend->overlap == VK_BLEND_OVERLAP_CONJOINT_EXT ? fmin(s.v[3], d.v[3])
                        : blend->overlap == VK_BLEND_OVERLAP_DISJOINT_EXT
                            ? fmax(s.v[3] + d.v[3] - 1, 0)
                            : s.v[3] * d.v[3];
    const char *kept = kept_parts(blend->op);
    const double source = (kept[1] == '1') * (s.v[3] - both),
                 destination = (kept[2] == '1') * (d.v[3] - both);
    struct texel result = mix(blend->op, s, d);
    for (int c = 0; c < 3; c++)
        result.v[c] = result.v[c] * both + s.v[c] * source + d.v[c] * destination;
    result.v[3] = (kept[0] == '1') * both + source + destination;
    return result;
}

/* The additional RGB operations, from premultiplied colours. Channel 3 is alpha. */
static double add_channel(VkBlendOp op, struct texel source, struct texel destination, int c)
{
    const double s = source.v[c], d = destination.v[c], as = source.v[3], ad = destination.v[3];
    switch (op) {
    case OP(PLUS):
        return s + d;
    case OP(PLUS_CLAMPED):
        return fmin(1, s + d);
    case OP(PLUS_CLAMPED_ALPHA):
        return fmin(fmin(1, as + ad), s + d);
    case OP(PLUS_DARKER):
        return fmax(0, fmin(1, as + ad) - (as - s) - (ad - d));
    case OP(MINUS):
        return d - s;
    case OP(MINUS_CLAMPED):
        return fmax(0, d - s);
    case OP(CONTRAST):
        return c == 3 ? ad : ad / 2 + 2 * (d - ad / 2) * (s - as / 2);
    case OP(INVERT_OVG):
        return c == 3 ? as + ad - as * ad : as * (1 - d) + (1 - as) * d;
    default:
        return (int)(op - OP(RED)) == c ? s : d;
    }
}

static struct texel divided_by_alpha(struct texel color)
{
    return scaled(color, color.v[3] == 0 ? 0 : 1 / color.v[3], 0);
}

struct texel advanced_blend_exactly(const struct advanced_blend *blend, struct texel s,
                                    struct texel d)
{
    struct texel result;
    if (blend->op < OP(PLUS)) {
        result = weigh(blend, blend->straight_source ? s : divided_by_alpha(s),
                       blend->straight_destination ? d : divided_by_alpha(d));
    } else {
        s = blend->straight_source ? scaled(s, s.v[3], 0) : s;
        d = blend->straight_destination ? scaled(d, d.v[3], 0) : d;
        for (int c = 0; c < 4; c++)
            result.v[c] = add_channel(blend->op, s, d, c);
    }
    if (result.v[3] < -1e-9)
        return TEXEL(NAN, NAN, NAN, NAN);
    if (!blend->straight_destination)
        return result;
    for (int c = 0; c < 3; c++)
        if (result.v[c] != 0)
            result.v[c] = result.v[3] > 0 ? result.v[c] / result.v[3] : NAN;
    return result;
}

/* Zero is exact in every format. */
static double nudged(double value, bool up, double step)
{
    return value == 0 ? 0 : fmax(value + (up ? step : -step), 0);
}

/* The inputs may each be a step off, which matters where f is steep or jumps. The width of the
 * destination is added, since f may turn between its ends. */
struct texel_range advanced_blend_result(const struct api_format *format,
                                         const struct advanced_blend *blend, struct texel source,
                                         struct texel_range destination)
{
    const double step = texel_steps(format).v[0];
    struct texel_range range = {TEXEL(INFINITY, INFINITY, INFINITY, INFINITY),
                                TEXEL(-INFINITY, -INFINITY, -INFINITY, -INFINITY)};
    for (uint32_t corner = 0; corner <= 256; corner++) {
        const double nudge = corner < 256 ? step : 0;
        struct texel s, d;
        for (int c = 0; c < 4; c++) {
            const bool up = corner >> (4 + c) & 1;
            s.v[c] = nudged(source.v[c], corner >> c & 1, nudge);
            d.v[c] = nudged((up ? destination.high : destination.low).v[c], up, nudge);
        }
        const struct texel result = advanced_blend_exactly(blend, s, d);
        for (int c = 0; c < 4; c++) {
            const bool divides = c < 3 && blend->straight_destination && result.v[3] > 0;
            const double error = (3 * step + destination.high.v[c] - destination.low.v[c]) /
                                 (divides ? fmin(result.v[3], 1) : 1);
            if (isnan(result.v[c]))
                return texel_anything();
            range.low.v[c] = fmin(range.low.v[c], result.v[c] - error);
            range.high.v[c] = fmax(range.high.v[c], result.v[c] + error);
        }
    }
    return texel_stored(format, range);
}

bool advanced_blend_is_optional(VkBlendOp op)
{
    return !(op >= OP(MULTIPLY) && op <= OP(EXCLUSION)) &&
           !(op >= OP(HSL_HUE) && op <= OP(HSL_LUMINOSITY));
}
