/* Broken items of maintenance4 and maintenance5. */
#include "tests/layer/fault.h"

static void padded_further(VkMemoryRequirements *requirements, const VkImageCreateInfo *image)
{
    requirements->size += image ? 0 : requirements->alignment;
}
FAULT("maintenance4.buffer_size_overpadded", .memory_requirements = padded_further,
      .filter = "*.buffer_requirements.storage");

static void shrinks_at_powers_of_two(VkMemoryRequirements *requirements,
                                     const VkImageCreateInfo *image)
{
    if (image && image->extent.width % 64)
        requirements->size *= 8;
}
FAULT("maintenance4.image_size_not_monotonic", .memory_requirements = shrinks_at_powers_of_two,
      .filter = "*.image_requirements.array");

HOOK(GetDeviceImageMemoryRequirements, forgets_the_layers)
{
    VkDeviceImageMemoryRequirements *info = EDIT(pInfo);
    EDIT(info->pCreateInfo)->arrayLayers = 1;
    PASS_ON(GetDeviceImageMemoryRequirements);
}
FAULT("maintenance4.layers_forgotten_without_image",
      .hooks.GetDeviceImageMemoryRequirements = forgets_the_layers,
      .filter = "*.image_requirements.array");

ARGUMENT_FAULT("maintenance5.index_offset_ignored", CmdBindIndexBuffer2, offset = 0,
               .filter = "*.sized_bindings.uint16");
TWEAK(CmdCopyImage, one_layer_remains,
      for (EDIT_EACH(region, pRegions, regionCount))
          region->srcSubresource.layerCount = region->dstSubresource.layerCount = 1);
FAULT("maintenance5.remaining_layers_mean_one", .hooks.CmdCopyImage = one_layer_remains,
      .filter = "*.remaining_layers.copy");
FAULT("maintenance5.polygon_point_size_misreported", .reports = {{"polygonModePointSize", 0}},
      .filter = "*.polygon_point_size");

HOOK(GetRenderingAreaGranularity, granularity_of_zero)
{
    *pGranularity = (VkExtent2D){0};
}
FAULT("maintenance5.granularity_is_zero", .hooks.GetRenderingAreaGranularity = granularity_of_zero,
      .filter = "*.area_granularity");

HOOK(GetDeviceImageSubresourceLayout, rows_too_short)
{
    PASS_ON(GetDeviceImageSubresourceLayout);
    pLayout->subresourceLayout.rowPitch /= 2;
}
FAULT("maintenance5.layout_differs_without_image",
      .hooks.GetDeviceImageSubresourceLayout = rows_too_short, .filter = "*.subresource_layout");

HOOK(CreateGraphicsPipelines, reads_the_old_flags)
{
    if (!(pCreateInfos->flags & VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT))
        return PASS_ON(CreateGraphicsPipelines);
    *pPipelines = VK_NULL_HANDLE;
    return VK_PIPELINE_COMPILE_REQUIRED;
}
FAULT("maintenance5.old_graphics_flags_win", .hooks.CreateGraphicsPipelines = reads_the_old_flags,
      .filter = "*.graphics_flags2");

static void without_point_size(VkGraphicsPipelineCreateInfo *info)
{
    if (!info->pVertexInputState->vertexAttributeDescriptionCount)
        EDIT(info->pRasterizationState)->rasterizerDiscardEnable = VK_TRUE;
}
FAULT("maintenance5.unsized_points_vanish", .graphics_pipeline = without_point_size,
      .filter = "*.default_point_size");
