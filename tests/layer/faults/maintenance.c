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
