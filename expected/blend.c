#include "expected/blend.h"

#include <math.h>

static double factor(VkBlendFactor which, const struct blend_inputs *in, int c)
{
    switch (which) {
    case VK_BLEND_FACTOR_ZERO:
        return 0;
    case VK_BLEND_FACTOR_ONE:
        return 1;
    case VK_BLEND_FACTOR_SRC_COLOR:
        return in->source.v[c];
    case VK_BLEND_FACTOR_DST_COLOR:
        return in->destination.v[c];
    case VK_BLEND_FACTOR_SRC_ALPHA:
        return in->source.v[3];
    case VK_BLEND_FACTOR_DST_ALPHA:
        return in->destination.v[3];
    case VK_BLEND_FACTOR_CONSTANT_COLOR:
        return in->constant.v[c];
    case VK_BLEND_FACTOR_CONSTANT_ALPHA:
        return in->constant.v[3];
    case VK_BLEND_FACTOR_SRC1_COLOR:
        return in->source1.v[c];
    case VK_BLEND_FACTOR_SRC1_ALPHA:
        return in->source1.v[3];
    case VK_BLEND_FACTOR_SRC_ALPHA_SATURATE:
        return c == 3 ? 1 : fmin(in->source.v[3], 1 - in->destination.v[3]);
    default: /* Each ONE_MINUS factor follows the one that it is taken from. */
        return 1 - factor((VkBlendFactor)(which - 1), in, c);
    }
}

static double clamp_for(const struct api_format *format, double value)
{
    const enum numeric_format numeric = format->components[0].numeric;
    if (numeric == NUMERIC_SFLOAT || numeric == NUMERIC_UFLOAT)
        return value;
    return fmin(fmax(value, numeric == NUMERIC_SNORM ? -1 : 0), 1);
}

static bool is_multiple(double value, double step)
{
    return fabs(remainder(value, step)) < 1e-6;
}

/* The coarsest step of the format, for values up to 1. That of alpha, which may have a single bit,
 * reaches a colour only through an alpha that must be rounded. */
static double precision(const struct api_format *format, const struct blend_inputs *in, int c)
{
    const struct texel steps = texel_steps(format);
    const double color = fmax(fmax(steps.v[0], steps.v[1]), steps.v[2]), alpha = steps.v[3];
    const bool is_exact = c < 3 && alpha > color && is_multiple(in->source.v[3], alpha) &&
                          is_multiple(in->source1.v[3], alpha) &&
                          is_multiple(in->constant.v[3], alpha);
    return is_exact ? color : fmax(color, alpha);
}

static double blend_channel(const struct api_format *format,
                            const VkPipelineColorBlendAttachmentState *state,
                            const struct blend_inputs *in, int c, double *error)
{
    const double s = in->source.v[c], d = in->destination.v[c];
    const double s_weight = clamp_for(
        format, factor(c < 3 ? state->srcColorBlendFactor : state->srcAlphaBlendFactor, in, c));
    const double d_weight = clamp_for(
        format, factor(c < 3 ? state->dstColorBlendFactor : state->dstAlphaBlendFactor, in, c));
    /* Each of the two products may round both its operands and its result. */
    *error =
        3 * precision(format, in, c) *
        (fmax(fabs(s), 1) * fmax(fabs(s_weight), 1) + fmax(fabs(d), 1) * fmax(fabs(d_weight), 1));
    switch (c < 3 ? state->colorBlendOp : state->alphaBlendOp) {
    case VK_BLEND_OP_ADD:
        return s * s_weight + d * d_weight;
    case VK_BLEND_OP_SUBTRACT:
        return s * s_weight - d * d_weight;
    case VK_BLEND_OP_REVERSE_SUBTRACT:
        return d * d_weight - s * s_weight;
    case VK_BLEND_OP_MIN:
        return fmin(s, d);
    default:
        return fmax(s, d);
    }
}

struct texel_range blend_result(const struct api_format *format,
                                const VkPipelineColorBlendAttachmentState *state,
                                struct blend_inputs inputs)
{
    for (int c = 0; state->blendEnable && c < 4; c++) {
        inputs.source.v[c] = clamp_for(format, inputs.source.v[c]);
        inputs.source1.v[c] = clamp_for(format, inputs.source1.v[c]);
        inputs.constant.v[c] = clamp_for(format, inputs.constant.v[c]);
    }
    struct texel_range range;
    for (int c = 0; c < 4; c++) {
        double error = 0, value = inputs.source.v[c];
        if (!(state->colorWriteMask >> c & 1))
            value = inputs.destination.v[c];
        else if (state->blendEnable)
            value = blend_channel(format, state, &inputs, c, &error);
        range.low.v[c] = value - error;
        range.high.v[c] = value + error;
    }
    return texel_stored(format, range);
}

uint8_t logic_op_apply(VkLogicOp op, uint8_t source, uint8_t destination)
{
    const int s = source, d = destination;
    const int results[] = {
        [VK_LOGIC_OP_CLEAR] = 0,
        [VK_LOGIC_OP_AND] = s & d,
        [VK_LOGIC_OP_AND_REVERSE] = s & ~d,
        [VK_LOGIC_OP_COPY] = s,
        [VK_LOGIC_OP_AND_INVERTED] = ~s & d,
        [VK_LOGIC_OP_NO_OP] = d,
        [VK_LOGIC_OP_XOR] = s ^ d,
        [VK_LOGIC_OP_OR] = s | d,
        [VK_LOGIC_OP_NOR] = ~(s | d),
        [VK_LOGIC_OP_EQUIVALENT] = ~(s ^ d),
        [VK_LOGIC_OP_INVERT] = ~d,
        [VK_LOGIC_OP_OR_REVERSE] = s | ~d,
        [VK_LOGIC_OP_COPY_INVERTED] = ~s,
        [VK_LOGIC_OP_OR_INVERTED] = ~s | d,
        [VK_LOGIC_OP_NAND] = ~(s & d),
        [VK_LOGIC_OP_SET] = ~0,
    };
    return (uint8_t)results[op];
}

bool logic_op_applies_to(const struct api_format *format)
{
    const enum numeric_format numeric = format->components[0].numeric;
    return numeric != NUMERIC_SFLOAT && numeric != NUMERIC_UFLOAT && numeric != NUMERIC_SRGB;
}
