/* A colour and a depth attachment, 32 pixels wide, for the depth features. */
#pragma once

#include "expected/coverage.h"
#include "framework/vkfeat.h"

#define DEPTH_WIDTH 32

/* In the format of the case's axis "format". */
static inline struct pass *depth_pass(struct test *t, uint32_t height, float clear)
{
    return pass_create(t, .width = DEPTH_WIDTH, .height = height,
                       .color = {{VK_FORMAT_R8G8B8A8_UNORM}},
                       .depth = {(VkFormat)param(t, "format"), .clear.depthStencil = {clear}});
}

static inline const struct api_format *depth_aspect(struct test *t)
{
    return aspect_format((VkFormat)param(t, "format"), VK_IMAGE_ASPECT_DEPTH_BIT);
}

/* What the attachment may hold for a depth in this interval, computed in 32-bit floats. */
static inline struct texel_range stored_depth(struct test *t, double low, double high)
{
    return texel_stored(depth_aspect(t),
                        (struct texel_range){TEXEL(low - 1e-6), TEXEL(high + 1e-6)});
}

static inline struct texel_range drawn(bool is_drawn)
{
    return texel_exactly(is_drawn ? TEXEL(1, 1, 1, 1) : TEXEL(0));
}

static inline double clamped_bias(double bias, double clamp)
{
    return clamp > 0 ? fmin(bias, clamp) : clamp < 0 ? fmax(bias, clamp) : bias;
}

#define WRITE_DEPTH(compare)                                                                       \
    .state.depth_stencil.depthTestEnable = true, .state.depth_stencil.depthWriteEnable = true,     \
    .state.depth_stencil.depthCompareOp = VK_COMPARE_OP_##compare
