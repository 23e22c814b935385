/* Broken transform feedback, and broken counts of generated primitives. */
#include "tests/layer/fault.h"

/* A binding has an offset and a size. */
ARGUMENT_FAULT("transformFeedback.offset_of_16_bits", CmdBindTransformFeedbackBuffersEXT,
               *EDIT_ARRAY(pOffsets, bindingCount) &= 0xffff, .filter = "*.offsets.primary");
ARGUMENT_FAULT("transformFeedback.sizes_ignored", CmdBindTransformFeedbackBuffersEXT, pSizes = NULL,
               .filter = "*.overflow.one_buffer.lines");
ARGUMENT_FAULT("transformFeedback.never_resumes", CmdBeginTransformFeedbackEXT,
               (pCounterBuffers = NULL, counterBufferCount = 0),
               .filter = "*.resume.between_passes");
ARGUMENT_FAULT("transformFeedback.counter_offsets_ignored", CmdEndTransformFeedbackEXT,
               if (pCounterBufferOffsets) *
                   EDIT_ARRAY(pCounterBufferOffsets, counterBufferCount) = 4,
               .filter = "*.resume.between_passes");
ARGUMENT_FAULT("transformFeedback.byte_count_not_reduced", CmdDrawIndirectByteCountEXT,
               counterOffset = counterOffset < 100 ? 0 : counterOffset,
               .filter = "*.byte_count.offset");
ARGUMENT_FAULT("transformFeedback.byte_count_one_instance", CmdDrawIndirectByteCountEXT,
               instanceCount = MIN(instanceCount, 1), .filter = "*.byte_count.whole");

/* Capture comes before culling. */
static void culled_draws_nothing(VkGraphicsPipelineCreateInfo *info)
{
    if (info->pRasterizationState->cullMode == VK_CULL_MODE_FRONT_AND_BACK)
        EDIT(info->pInputAssemblyState)->topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST;
}
FAULT("transformFeedback.culled_as_points", .graphics_pipeline = culled_draws_nothing,
      .filter = "*.afterwards.culled");

static void provokes_first(VkGraphicsPipelineCreateInfo *info)
{
    UNCHAIN(EDIT(info->pRasterizationState),
            VkPipelineRasterizationProvokingVertexStateCreateInfoEXT);
}
FAULT("transformFeedbackPreservesProvokingVertex.always_first", .graphics_pipeline = provokes_first,
      .filter = "*.last.triangle_strip");

FAULT("geometryStreams.outputs_in_stream_zero",
      .swaps = {{SWAP_DECORATION, SpvDecorationStream, REMOVED}}, .filter = "*.capture.two");

/* Streams 2 and 3 are taken for each other. */
TWEAK(CmdBeginQueryIndexedEXT, begin_other_stream, index ^= index >> 1);
TWEAK(CmdEndQueryIndexedEXT, end_other_stream, index ^= index >> 1);
#define OTHER_STREAM                                                                               \
    .hooks = {.CmdBeginQueryIndexedEXT = begin_other_stream,                                       \
              .CmdEndQueryIndexedEXT = end_other_stream}
FAULT("geometryStreams.queries_swapped", OTHER_STREAM, .filter = "*.query.four");
FAULT("primitivesGeneratedQueryWithNonZeroStreams.swapped", OTHER_STREAM,
      .filter = "*.four.captured");

/* The count is taken after the last stage that makes primitives. */
static void without_geometry_stage(VkGraphicsPipelineCreateInfo *info)
{
    VkPipelineShaderStageCreateInfo *stages = EDIT_ARRAY(info->pStages, info->stageCount);
    for (uint32_t i = 0; i < info->stageCount; i++)
        if (stages[i].stage == VK_SHADER_STAGE_GEOMETRY_BIT)
            stages[i] = stages[--info->stageCount];
}
FAULT("primitivesGeneratedQuery.counts_inputs", .graphics_pipeline = without_geometry_stage,
      .filter = "*.work.geometry");

ARGUMENT_FAULT("primitivesGeneratedQuery.one_instance_counted", CmdDraw,
               instanceCount = MIN(instanceCount, 1), .filter = "*.topology.lines");

/* A driver that counts in its rasterizer must still discard. */
ARGUMENT_FAULT("primitivesGeneratedQueryWithRasterizerDiscard.rasterizes",
               CmdSetRasterizerDiscardEnable, rasterizerDiscardEnable = VK_FALSE,
               .filter = "*.dynamic_discard");
ARGUMENT_FAULT("primitivesGeneratedQueryWithRasterizerDiscard.indirect_skipped", CmdDrawIndirect,
               drawCount = 0, .filter = "*.topology.lines");
