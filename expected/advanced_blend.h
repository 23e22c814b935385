/* Advanced blend operations (framebuffer-blend-advanced). */
#pragma once

#include "expected/texel.h"

struct advanced_blend {
    VkBlendOp op;
    bool straight_source, straight_destination; /* not premultiplied */
    VkBlendOverlapEXT overlap;
};

/* The formulas alone. A channel that the specification leaves undefined is NaN. */
struct texel advanced_blend_exactly(const struct advanced_blend *blend, struct texel source,
                                    struct texel destination);

/* What the attachment may hold afterwards. Blending need be no more precise than its format. */
struct texel_range advanced_blend_result(const struct api_format *format,
                                         const struct advanced_blend *blend, struct texel source,
                                         struct texel_range destination);

/* Whether it needs advancedBlendAllOperations. */
bool advanced_blend_is_optional(VkBlendOp op);
