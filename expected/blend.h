/* Blending and logical operations (framebuffer-blending, framebuffer-logicop). */
#pragma once

#include "expected/texel.h"

struct blend_inputs {
    struct texel source, source1, destination, constant;
};

/* What the attachment may hold afterwards. Blending need be no more precise than its format. */
struct texel_range blend_result(const struct api_format *format,
                                const VkPipelineColorBlendAttachmentState *state,
                                struct blend_inputs inputs);

uint8_t logic_op_apply(VkLogicOp op, uint8_t source, uint8_t destination);

/* Floating-point and sRGB attachments take the source unchanged. */
bool logic_op_applies_to(const struct api_format *format);
