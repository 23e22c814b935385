/* Broken blending, logical operations and alpha to one. */
#include "tests/layer/fault.h"

/* Defines a function that runs the statement on each `blend`; `first` is attachment 0 as given. */
#define ON_ATTACHMENTS(function, ...)                                                              \
    static void function(VkGraphicsPipelineCreateInfo *info)                                       \
    {                                                                                              \
        VkPipelineColorBlendStateCreateInfo *state = EDIT(info->pColorBlendState);                 \
        const VkPipelineColorBlendAttachmentState *first MAYBE_UNUSED = state->pAttachments;       \
        for (EDIT_EACH(blend, state->pAttachments, state->attachmentCount))                        \
            __VA_ARGS__;                                                                           \
    }                                                                                              \
    struct fault

ON_ATTACHMENTS(shared_alpha_op, blend->alphaBlendOp = first->alphaBlendOp);
FAULT("independentBlend.shared_alpha_op", .graphics_pipeline = shared_alpha_op,
      .filter = "*.alpha_op.*");

ON_ATTACHMENTS(shared_write_mask, blend->colorWriteMask = first->colorWriteMask);
FAULT("independentBlend.shared_write_mask", .graphics_pipeline = shared_write_mask,
      .filter = "*.write_mask.*");

ON_ATTACHMENTS(four_states, *blend = first[(blend - state->pAttachments) % 4]);
FAULT("independentBlend.only_four_states", .graphics_pipeline = four_states,
      .filter = "*.one_attachment");

ON_ATTACHMENTS(first_alpha, if (blend->dstAlphaBlendFactor == VK_BLEND_FACTOR_SRC1_ALPHA)
                                blend->dstAlphaBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA);
FAULT("dualSrcBlend.alpha_from_first_output", .graphics_pipeline = first_alpha,
      .filter = "*.alone.src1_alpha");

ON_ATTACHMENTS(not_inverted, if (blend->srcColorBlendFactor == VK_BLEND_FACTOR_ONE_MINUS_SRC1_COLOR)
                                 blend->srcColorBlendFactor = VK_BLEND_FACTOR_SRC1_COLOR);
FAULT("dualSrcBlend.one_minus_lost", .graphics_pipeline = not_inverted,
      .filter = "*.together.rgba8");

static void operands_swapped(VkGraphicsPipelineCreateInfo *info)
{
    if (info->pColorBlendState->logicOp == VK_LOGIC_OP_OR_REVERSE)
        EDIT(info->pColorBlendState)->logicOp = VK_LOGIC_OP_OR_INVERTED;
}
FAULT("logicOp.or_reverse_swapped", .graphics_pipeline = operands_swapped,
      .filter = "*.or_reverse.*");

ON_ATTACHMENTS(mask_ignored, blend->colorWriteMask |= state->logicOpEnable ? 0xf : 0);
FAULT("logicOp.write_mask_ignored", .graphics_pipeline = mask_ignored, .filter = "*.write_mask");

static void needs_blending_off(VkGraphicsPipelineCreateInfo *info)
{
    if (info->pColorBlendState->pAttachments[0].blendEnable)
        EDIT(info->pMultisampleState)->alphaToOneEnable = VK_FALSE;
}
FAULT("alphaToOne.lost_when_blending", .graphics_pipeline = needs_blending_off,
      .filter = "*.before_blending.*");

static void before_coverage(VkGraphicsPipelineCreateInfo *info)
{
    if (info->pMultisampleState->alphaToOneEnable)
        EDIT(info->pMultisampleState)->alphaToCoverageEnable = VK_FALSE;
}
FAULT("alphaToOne.before_coverage", .graphics_pipeline = before_coverage,
      .filter = "*.after_coverage.*");

static void never_one(VkGraphicsPipelineCreateInfo *info)
{
    EDIT(info->pMultisampleState)->alphaToOneEnable = VK_FALSE;
}
FAULT("alphaToOne.ignored", .graphics_pipeline = never_one, .filter = "*.replaces.*");
