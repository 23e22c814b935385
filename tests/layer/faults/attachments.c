/* Broken advanced blending, depth bias units, feedback loops and other uses of attachments. */
#include "tests/layer/fault.h"

#define NEWEST .driver = "lavapipe-26"

static void other_operation(VkGraphicsPipelineCreateInfo *info)
{
    VkPipelineColorBlendStateCreateInfo *blend = EDIT(info->pColorBlendState);
    for (EDIT_EACH(attachment, blend->pAttachments, blend->attachmentCount))
        if (attachment->colorBlendOp == VK_BLEND_OP_OVERLAY_EXT)
            attachment->colorBlendOp = attachment->alphaBlendOp = VK_BLEND_OP_HARDLIGHT_EXT;
}
FAULT("limits.overlay_is_hard_light", .graphics_pipeline = other_operation, NEWEST,
      .caught_by = "limits.advancedBlend", .filter = "*.operation.OVERLAY");

/* Splits a draw into pieces of the fault's value, and draws them last first. */
HOOK(CmdDraw, draw_backwards)
{
    const uint32_t size = (uint32_t)current_fault()->value;
    for (uint32_t end = vertexCount; end >= size; end -= size)
        next.CmdDraw(commandBuffer, size, instanceCount, firstVertex + end - size, firstInstance);
}
#define BACKWARDS(size) .hooks.CmdDraw = draw_backwards, .value = (size)
FAULT("advancedBlendCoherentOperations.out_of_order", BACKWARDS(1), NEWEST,
      .filter = "*.one_draw.HARDLIGHT");
FAULT("rasterizationOrderColorAttachmentAccess.out_of_order", BACKWARDS(3),
      .filter = "*.primitives");
FAULT("rasterizationOrderDepthAttachmentAccess.out_of_order", BACKWARDS(3),
      .filter = "*.primitives");
FAULT("rasterizationOrderStencilAttachmentAccess.out_of_order", BACKWARDS(3),
      .filter = "*.primitives");

FAULT("rasterizationOrderStencilAttachmentAccess.local_read_out_of_order", BACKWARDS(3),
      .filter = "*.local_read.primitives");

ARGUMENT_FAULT("depthBiasControl.clamp_ignored", CmdSetDepthBias2EXT,
               EDIT(pDepthBiasInfo)->depthBiasClamp = 0, NEWEST, .filter = "*.dynamic.d16");
ARGUMENT_FAULT("floatRepresentation.static_only", CmdSetDepthBias2EXT,
               EDIT(pDepthBiasInfo)->pNext = NULL, NEWEST, .filter = "*.dynamic.d16");
ARGUMENT_FAULT("depthBiasExact.doubled", CmdSetDepthBias2EXT,
               EDIT(pDepthBiasInfo)->depthBiasConstantFactor *= 2, NEWEST,
               .filter = "*.of_format.dynamic.d16");

static void unit_of_the_format(VkGraphicsPipelineCreateInfo *info)
{
    UNCHAIN(EDIT(info->pRasterizationState), VkDepthBiasRepresentationInfoEXT);
}
FAULT("leastRepresentableValueForceUnormRepresentation.dynamic_only",
      .graphics_pipeline = unit_of_the_format, NEWEST, .filter = "*.static.d32f");

/* A pipeline with dynamic bias passes its own representation on to a command that has none. */
static VkDepthBiasRepresentationInfoEXT of_the_pipeline;
static void remember_representation(VkGraphicsPipelineCreateInfo *info)
{
    const VkDepthBiasRepresentationInfoEXT *own =
        CHAINED(info->pRasterizationState, VkDepthBiasRepresentationInfoEXT);
    if (own)
        of_the_pipeline = *own;
}
TWEAK(CmdSetDepthBias2EXT, inherit_representation,
      if (!pDepthBiasInfo->pNext && of_the_pipeline.sType) EDIT(pDepthBiasInfo)->pNext =
          &of_the_pipeline);
FAULT("floatRepresentation.static_one_leaks", .graphics_pipeline = remember_representation,
      .hooks.CmdSetDepthBias2EXT = inherit_representation, NEWEST, .filter = "*.dynamic.d16");

/* The transition to the layout keeps the image's contents. */
HOOK(CmdPipelineBarrier, feedback_layout_discards)
{
    PASS_ON(CmdPipelineBarrier);
    for (uint32_t i = 0; i < imageMemoryBarrierCount; i++) {
        const VkImageMemoryBarrier *change = &pImageMemoryBarriers[i];
        if (change->newLayout == VK_IMAGE_LAYOUT_ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT &&
            change->subresourceRange.aspectMask == VK_IMAGE_ASPECT_COLOR_BIT)
            next.CmdClearColorImage(commandBuffer, change->image, VK_IMAGE_LAYOUT_GENERAL,
                                    &(VkClearColorValue){{0}}, 1, &change->subresourceRange);
    }
}
FAULT("attachmentFeedbackLoopLayout.transition_discards",
      .hooks.CmdPipelineBarrier = feedback_layout_discards, .filter = "*.color.passes");

static void loop_is_read_only(VkGraphicsPipelineCreateInfo *info)
{
    if (info->flags & VK_PIPELINE_CREATE_DEPTH_STENCIL_ATTACHMENT_FEEDBACK_LOOP_BIT_EXT)
        EDIT(info->pDepthStencilState)->depthWriteEnable = VK_FALSE;
}
FAULT("attachmentFeedbackLoopLayout.depth_read_only", .graphics_pipeline = loop_is_read_only,
      .filter = "*.depth.barriers");

/* As if a shader could only read that layout through a sampler. */
HOOK(CreateRenderPass2, input_not_loaded)
{
    VkRenderPassCreateInfo2 *info = EDIT(pCreateInfo);
    if (info->pSubpasses->inputAttachmentCount &&
        info->pSubpasses->pInputAttachments->layout ==
            VK_IMAGE_LAYOUT_ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT)
        EDIT_ARRAY(info->pAttachments, info->attachmentCount)->loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR;
    return PASS_ON(CreateRenderPass2);
}
FAULT("attachmentFeedbackLoopLayout.input_not_loaded", .hooks.CreateRenderPass2 = input_not_loaded,
      .filter = "*.color.input_attachment");

/* Software drivers ignore the state, so these have the command disturb other state. */
ARGUMENT_FAULT("attachmentFeedbackLoopDynamicState.loses_scissor",
               CmdSetAttachmentFeedbackLoopEnableEXT,
               next.CmdSetScissor(commandBuffer, 0, 1, &(VkRect2D){{0, 0}, {4096, 4096}}),
               .filter = "*.stencil.passes");
ARGUMENT_FAULT("attachmentFeedbackLoopDynamicState.clears_depth",
               CmdSetAttachmentFeedbackLoopEnableEXT,
               if (aspectMask == VK_IMAGE_ASPECT_DEPTH_BIT)
                   next.CmdClearAttachments(commandBuffer, 1, &(VkClearAttachment){aspectMask}, 1,
                                            &(VkClearRect){{{0, 0}, {8, 8}}, 0, 1}),
               .filter = "*.depth.barriers");

static void first_sample_only(VkGraphicsPipelineCreateInfo *info)
{
    static const VkSampleMask mask = 1;
    EDIT(info->pMultisampleState)->pSampleMask = &mask;
}
FAULT("multisampledRenderToSingleSampled.one_sample", .graphics_pipeline = first_sample_only,
      .filter = "*.clear.4x.render_pass");

HOOK(CmdBeginRendering, load_becomes_clear)
{
    VkRenderingInfo *info = EDIT(pRenderingInfo);
    for (EDIT_EACH(color, info->pColorAttachments, info->colorAttachmentCount))
        color->loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR;
    PASS_ON(CmdBeginRendering);
}
FAULT("multisampledRenderToSingleSampled.not_loaded", .hooks.CmdBeginRendering = load_becomes_clear,
      .filter = "*.load.4x.dynamic_rendering");

/* The resolve must stay within the render area. */
ARGUMENT_FAULT("multisampledRenderToSingleSampled.beyond_the_area", CmdBeginRendering,
               EDIT(pRenderingInfo)->renderArea.extent.height = 2,
               .filter = "*.clear.4x.dynamic_rendering");

/* An attachment keeps its location, whatever is missing before it. */
HOOK(CmdBeginRendering, close_the_gaps)
{
    VkRenderingInfo *info = EDIT(pRenderingInfo);
    VkRenderingAttachmentInfo *colors =
        EDIT_ARRAY(info->pColorAttachments, info->colorAttachmentCount);
    uint32_t count = 0;
    for (uint32_t i = 0; i < info->colorAttachmentCount; i++)
        if (colors[i].imageView)
            colors[count++] = colors[i];
    info->colorAttachmentCount = count;
    PASS_ON(CmdBeginRendering);
}
FAULT("dynamicRenderingUnusedAttachments.gaps_closed", .hooks.CmdBeginRendering = close_the_gaps,
      .filter = "*.all");

static void stencil_needs_depth(VkGraphicsPipelineCreateInfo *info)
{
    if (!CHAINED(info, VkPipelineRenderingCreateInfo)->depthAttachmentFormat)
        EDIT(info->pDepthStencilState)->stencilTestEnable = VK_FALSE;
}
FAULT("dynamicRenderingUnusedAttachments.stencil_needs_depth",
      .graphics_pipeline = stencil_needs_depth, .filter = "*.even_and_stencil");
