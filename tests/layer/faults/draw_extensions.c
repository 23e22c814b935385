/* Broken conditions, multiple draws, restarts of lists and legacy attributes. */
#include "tests/layer/fault.h"

ARGUMENT_FAULT("conditionalRendering.never_inverted", CmdBeginConditionalRenderingEXT,
               EDIT(pConditionalRenderingBegin)->flags = 0, .filter = "*.clear.color");
ARGUMENT_FAULT("conditionalRendering.offset_of_16_bits", CmdBeginConditionalRenderingEXT,
               EDIT(pConditionalRenderingBegin)->offset &= 0xffff, .filter = "*.occlusion.*");

/* The faults below record on one thread, so the open block can be remembered here. */
static VkConditionalRenderingBeginInfoEXT block;
TWEAK(CmdBeginConditionalRenderingEXT, remember_block, block = *pConditionalRenderingBegin);
TWEAK(CmdEndConditionalRenderingEXT, forget_block, block.buffer = VK_NULL_HANDLE);
#define WATCH_BLOCKS                                                                               \
    .hooks.CmdBeginConditionalRenderingEXT = remember_block,                                       \
    .hooks.CmdEndConditionalRenderingEXT = forget_block

HOOK(CmdDispatchIndirect, dispatch_regardless)
{
    next.CmdEndConditionalRenderingEXT(commandBuffer);
    PASS_ON(CmdDispatchIndirect);
    next.CmdBeginConditionalRenderingEXT(commandBuffer, &block);
}
FAULT("conditionalRendering.not_for_indirect_dispatch", WATCH_BLOCKS,
      .hooks.CmdDispatchIndirect = dispatch_regardless, .filter = "*.dispatch.indirect");

/* As if the condition only kept fragments away. */
HOOK(CmdDraw, draw_without_fragments)
{
    next.CmdEndConditionalRenderingEXT(commandBuffer);
    next.CmdSetScissor(commandBuffer, 0, 1, &(VkRect2D){0});
    PASS_ON(CmdDraw);
    next.CmdBeginConditionalRenderingEXT(commandBuffer, &block);
}
FAULT("conditionalRendering.still_captures", WATCH_BLOCKS, .hooks.CmdDraw = draw_without_fragments,
      .filter = "*.capture");

HOOK(CmdBlitImage, blit_is_a_draw)
{
    if (!block.buffer)
        PASS_ON(CmdBlitImage);
}
FAULT("conditionalRendering.discards_blits", WATCH_BLOCKS, .hooks.CmdBlitImage = blit_is_a_draw,
      .filter = "*.unaffected.transfers");

ARGUMENT_FAULT("multiDraw.tight_stride", CmdDrawMultiEXT, stride = sizeof *pVertexInfo,
               .filter = "*.stride.plain");
ARGUMENT_FAULT("multiDraw.common_offset_of_zero_ignored", CmdDrawMultiIndexedEXT,
               pVertexOffset = pVertexOffset && *pVertexOffset ? pVertexOffset : NULL,
               .filter = "*.common_offset.*");
ARGUMENT_FAULT("multiDraw.count_of_10_bits", CmdDrawMultiEXT, drawCount &= 0x3ff,
               .filter = "*.limit.plain");

/* DrawIndex counts the elements. */
HOOK(CmdDrawMultiEXT, draw_one_by_one)
{
    for (size_t i = 0; i < drawCount; i++)
        next.CmdDrawMultiEXT(commandBuffer, 1,
                             (const void *)((const char *)pVertexInfo + i * stride), instanceCount,
                             firstInstance, stride);
}
FAULT("multiDraw.draw_index_stays_zero", .hooks.CmdDrawMultiEXT = draw_one_by_one,
      .filter = "*.draw_index.plain");

static void no_restart_for_one_topology(VkGraphicsPipelineCreateInfo *info)
{
    if (info->pInputAssemblyState->topology == current_fault()->value)
        EDIT(info->pInputAssemblyState)->primitiveRestartEnable = VK_FALSE;
}
#define NO_RESTART(topology)                                                                       \
    .graphics_pipeline = no_restart_for_one_topology, .value = VK_PRIMITIVE_TOPOLOGY_##topology
FAULT("primitiveTopologyListRestart.not_for_points", NO_RESTART(POINT_LIST),
      .filter = "*.points.uint16.direct");
FAULT("primitiveTopologyListRestart.not_with_adjacency", NO_RESTART(LINE_LIST_WITH_ADJACENCY),
      .filter = "*.lines_adjacency.uint16.direct");
FAULT("primitiveTopologyPatchListRestart.ignored", NO_RESTART(PATCH_LIST),
      .filter = "*.vertices.4.uint16.direct");

ARGUMENT_FAULT("legacyVertexAttributes.binding_aligned", CmdBindVertexBuffers,
               *EDIT_ARRAY(pOffsets, bindingCount) &= ~1ULL, .filter = "*.R32_UINT");
ARGUMENT_FAULT("legacyVertexAttributes.stride_aligned", CmdSetVertexInputEXT,
               EDIT(pVertexBindingDescriptions)->stride &= ~1U, .filter = "*.R32_UINT");
