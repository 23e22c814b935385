/* Broken line modes, stipples, divisors and 8-bit indices. */
#include "tests/layer/fault.h"

/* A fault that runs a statement on the `lines` state of each pipeline that has one. */
#define LINE_FAULT(function, name, statement, ...)                                                 \
    static void function(VkGraphicsPipelineCreateInfo *info)                                       \
    {                                                                                              \
        VkPipelineRasterizationStateCreateInfo *raster = EDIT(info->pRasterizationState);          \
        VkPipelineRasterizationLineStateCreateInfo *lines =                                        \
            EDIT_CHAINED(raster, VkPipelineRasterizationLineStateCreateInfo);                      \
        if (lines)                                                                                 \
            statement;                                                                             \
    }                                                                                              \
    FAULT(name, .graphics_pipeline = function, __VA_ARGS__)

#define STIPPLES "stippledRectangularLines stippledBresenhamLines stippledSmoothLines"

LINE_FAULT(as_bresenham, "rectangularLines.drawn_as_bresenham",
           lines->lineRasterizationMode = VK_LINE_RASTERIZATION_MODE_BRESENHAM, .filter = "*.1x");
LINE_FAULT(always_thin, "lines.width_ignored", raster->lineWidth = 1,
           .caught_by = "rectangularLines bresenhamLines smoothLines",
           .filter = "*.wide *.wide.1x");
LINE_FAULT(as_rectangle, "lines.drawn_as_rectangles",
           lines->lineRasterizationMode = VK_LINE_RASTERIZATION_MODE_RECTANGULAR,
           .caught_by = "bresenhamLines smoothLines", .filter = "*.thin *.thin.1x");
LINE_FAULT(factor_lost, "lines.static_stipple_factor_ignored", lines->lineStippleFactor = 1,
           .caught_by = STIPPLES, .filter = "*.patterns.static");
ARGUMENT_FAULT("lines.dynamic_stipple_has_8_bits", CmdSetLineStipple,
               lineStipplePattern = (lineStipplePattern & 0xff) * 0x101, .caught_by = STIPPLES,
               .filter = "*.patterns.dynamic");

#define DIVISOR_FAULT(function, name, statement, ...)                                              \
    static void function(VkGraphicsPipelineCreateInfo *info)                                       \
    {                                                                                              \
        VkPipelineVertexInputStateCreateInfo *input = EDIT(info->pVertexInputState);               \
        VkPipelineVertexInputDivisorStateCreateInfo *state =                                       \
            EDIT_CHAINED(input, VkPipelineVertexInputDivisorStateCreateInfo);                      \
        if (state)                                                                                 \
            for (EDIT_EACH(entry, state->pVertexBindingDivisors,                                   \
                           state->vertexBindingDivisorCount))                                      \
                statement;                                                                         \
    }                                                                                              \
    FAULT(name, .graphics_pipeline = function, __VA_ARGS__)

DIVISOR_FAULT(sixteen_bits, "vertexAttributeInstanceRateDivisor.has_16_bits",
              entry->divisor = MIN(entry->divisor, 65535), .filter = "*.large.direct");
DIVISOR_FAULT(
    by_place, "divisors.binding_taken_from_place",
    entry->binding = (uint32_t)(entry - state->pVertexBindingDivisors),
    .caught_by = "vertexAttributeInstanceRateDivisor vertexAttributeInstanceRateZeroDivisor",
    .filter = "*.direct");
DIVISOR_FAULT(zero_as_256, "vertexAttributeInstanceRateZeroDivisor.emulated_by_256",
              entry->divisor = entry->divisor ? entry->divisor : 256, .filter = "*.direct");

ARGUMENT_FAULT("indexTypeUint8.odd_offset_rounded", CmdBindIndexBuffer, offset &= ~(VkDeviceSize)1,
               .filter = "*.values.direct");

static void never_restarts(VkGraphicsPipelineCreateInfo *info)
{
    EDIT(info->pInputAssemblyState)->primitiveRestartEnable = VK_FALSE;
}
FAULT("indexTypeUint8.restart_value_missed", .graphics_pipeline = never_restarts,
      .filter = "*.restart.direct");
