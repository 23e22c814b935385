/* Broken rasterization and depth features, and 32-bit indices. */
#include <math.h>

#include "tests/layer/fault.h"

/* A fault that runs a statement on writable copies of three parts of each graphics pipeline. */
#define STATE_FAULT(function, name, statement, ...)                                                \
    static void function(VkGraphicsPipelineCreateInfo *info)                                       \
    {                                                                                              \
        VkPipelineRasterizationStateCreateInfo *raster MAYBE_UNUSED =                              \
            EDIT(info->pRasterizationState);                                                       \
        VkPipelineMultisampleStateCreateInfo *multisample MAYBE_UNUSED =                           \
            EDIT(info->pMultisampleState);                                                         \
        VkPipelineDepthStencilStateCreateInfo *depth MAYBE_UNUSED =                                \
            EDIT(info->pDepthStencilState);                                                        \
        statement;                                                                                 \
    }                                                                                              \
    FAULT(name, .graphics_pipeline = function, __VA_ARGS__)

STATE_FAULT(triangles_only, "depthClamp.triangles_only",
            raster->depthClampEnable &=
            info->pInputAssemblyState->topology >= VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,
            .filter = "*.points.d16");
STATE_FAULT(clamps_one_sample_only, "depthClamp.not_multisampled",
            raster->depthClampEnable &= info->pMultisampleState->rasterizationSamples == 1,
            .filter = "*.multisampled.d16");
STATE_FAULT(always_clamps, "depthClamp.always_on", raster->depthClampEnable = VK_TRUE,
            .filter = "*.off.d16");
TWEAK(CmdSetViewport, range_sorted,
      for (EDIT_EACH(v, pViewports, viewportCount)) *v = (VkViewport){
          v->x, v->y, v->width, v->height, fminf(v->minDepth, v->maxDepth),
          fmaxf(v->minDepth, v->maxDepth)});
FAULT("depthClamp.reversed_range_sorted", .hooks.CmdSetViewport = range_sorted,
      .filter = "*.triangles.d16");

ARGUMENT_FAULT("depthBiasClamp.negative_ignored", CmdSetDepthBias,
               depthBiasClamp = fmaxf(depthBiasClamp, 0), .filter = "*.dynamic.d16");
ARGUMENT_FAULT("depthBiasClamp.both_sides", CmdSetDepthBias,
               depthBiasClamp = copysignf(depthBiasClamp,
                                          depthBiasSlopeFactor + depthBiasConstantFactor),
               .filter = "*.dynamic.d16");
STATE_FAULT(static_clamp_lost, "depthBiasClamp.static_ignored", raster->depthBiasClamp = 0,
            .filter = "*.static.*");

ARGUMENT_FAULT("depthBounds.maximum_excluded", CmdSetDepthBounds,
               maxDepthBounds = nextafterf(maxDepthBounds, 0), .driver = "swiftshader",
               .filter = "*.dynamic.d32f");
STATE_FAULT(bounds_one_sample_only, "depthBounds.not_multisampled",
            depth->depthBoundsTestEnable &= info->pMultisampleState->rasterizationSamples == 1,
            .driver = "swiftshader", .filter = "*.multisampled.d16");
STATE_FAULT(needs_depth_test, "depthBounds.only_with_depth_test",
            depth->depthBoundsTestEnable &= depth->depthTestEnable, .driver = "swiftshader",
            .filter = "*.dynamic.d16");

STATE_FAULT(points_as_lines, "fillModeNonSolid.points_as_lines",
            raster->polygonMode = MIN(raster->polygonMode, VK_POLYGON_MODE_LINE),
            .filter = "*.point.list");
STATE_FAULT(never_culled, "fillModeNonSolid.not_culled",
            raster->cullMode = raster->polygonMode ? 0 : raster->cullMode,
            .filter = "*.line.facing");
STATE_FAULT(never_biased, "fillModeNonSolid.not_biased",
            raster->depthBiasEnable &= !raster->polygonMode, .filter = "*.depth_bias");

ARGUMENT_FAULT("wideLines.capped_at_8", CmdSetLineWidth, lineWidth = fminf(lineWidth, 8),
               .filter = "*.level.dynamic.*");
ARGUMENT_FAULT("wideLines.odd_widths_only", CmdSetLineWidth,
               lineWidth = (float)((int)lineWidth | 1), .filter = "*.level.dynamic.*");
STATE_FAULT(static_width_lost, "wideLines.static_ignored", raster->lineWidth = 1,
            .filter = "*.static.x_major");

static void range_overstated(VkPhysicalDeviceProperties *properties)
{
    properties->limits.pointSizeRange[1] *= 2;
}
FAULT("largePoints.range_overstated", .properties = range_overstated, .filter = "*.largest");

static void not_clamped(VkPhysicalDeviceProperties *properties)
{
    properties->limits.pointSizeRange[1] = 64;
}
FAULT("largePoints.not_clamped", .properties = not_clamped, .filter = "*.clamped");

ARGUMENT_FAULT("multiViewport.first_viewport_ignored", CmdSetViewport, firstViewport = 0,
               .filter = "*.partial_update");
TWEAK(CmdSetScissor, one_scissor,
      for (EDIT_EACH(scissor, pScissors, scissorCount)) *scissor = pScissors[0]);
FAULT("multiViewport.one_scissor", .hooks.CmdSetScissor = one_scissor, .filter = "*.at_once");
TWEAK(CmdSetViewport, one_depth_range,
      for (EDIT_EACH(v, pViewports, viewportCount)) v->maxDepth = pViewports[0].maxDepth);
FAULT("multiViewport.one_depth_range", .hooks.CmdSetViewport = one_depth_range,
      .filter = "*.at_once");

STATE_FAULT(only_full_rate, "sampleRateShading.fraction_ignored",
            multisample->sampleShadingEnable &= multisample->minSampleShading == 1,
            .filter = "*.min_sample_shading.4x");
FAULT("sampleRateShading.sample_qualifier_ignored",
      .swaps = {{SWAP_DECORATION, SpvDecorationSample, REMOVED}}, .filter = "*.qualifier.4x");

static void first_rate_sticks(VkGraphicsPipelineCreateInfo *info)
{
    static VkSampleCountFlagBits first;
    first = first ? first : info->pMultisampleState->rasterizationSamples;
    EDIT(info->pMultisampleState)->rasterizationSamples = first;
}
FAULT("variableMultisampleRate.first_rate_sticks", .graphics_pipeline = first_rate_sticks,
      .driver = "swiftshader");
STATE_FAULT(never_single, "variableMultisampleRate.never_back_to_one",
            multisample->rasterizationSamples = MAX(multisample->rasterizationSamples,
                                                    VK_SAMPLE_COUNT_4_BIT),
            .driver = "swiftshader");

ARGUMENT_FAULT("fullDrawIndexUint32.offset_has_24_bits", CmdDrawIndexed, vertexOffset %= 1 << 24,
               .filter = "*.vertex_index.*");
ARGUMENT_FAULT("fullDrawIndexUint32.read_as_16_bits", CmdBindIndexBuffer,
               indexType = VK_INDEX_TYPE_UINT16, .filter = "*.strip.*");
static void restart_ignored(VkGraphicsPipelineCreateInfo *info)
{
    EDIT(info->pInputAssemblyState)->primitiveRestartEnable = VK_FALSE;
}
FAULT("fullDrawIndexUint32.restart_ignored", .graphics_pipeline = restart_ignored,
      .filter = "*.restart.*");
