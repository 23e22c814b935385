/* Broken items of maintenance7 and maintenance8. */
#include "tests/layer/fault.h"

HOOK(GetQueryPoolResults, saturate)
{
    const VkResult result = PASS_ON(GetQueryPoolResults);
    if (!(flags & VK_QUERY_RESULT_64_BIT))
        memset(pData, 0xff, sizeof(uint32_t));
    return result;
}
FAULT("maintenance7.results_saturate", .hooks.GetQueryPoolResults = saturate,
      .filter = "*.query_wraps.get");
FAULT("maintenance7.secondaries_lost", .drops = "CmdExecuteCommands",
      .filter = "*.render_pass.inline_first");

static void keep_the_first_offsets(const uint32_t **offsets, uint32_t count)
{
    uint32_t *edited = EDIT_ARRAY(*offsets, count);
    for (uint32_t i = 32; i < count; i++)
        edited[i] = 0;
}
ARGUMENT_FAULT("maintenance7.only_32_dynamic_offsets", CmdBindDescriptorSets,
               keep_the_first_offsets(&pDynamicOffsets, dynamicOffsetCount),
               .filter = "*.dynamic_buffers.uniform");

ARGUMENT_FAULT("maintenance7.layers_not_listed", GetPhysicalDeviceProperties2,
               if (CHAINED(pProperties, VkPhysicalDeviceLayeredApiPropertiesListKHR))
                   pProperties->pNext = NULL,
               .filter = "*.layered_apis");

/* Claims to lie on top of a Vulkan device, and gives that device's limits away. */
HOOK(GetPhysicalDeviceProperties2, layer_with_limits)
{
    VkPhysicalDeviceLayeredApiPropertiesListKHR *list =
        (void *)CHAINED(pProperties, VkPhysicalDeviceLayeredApiPropertiesListKHR);
    PASS_ON(GetPhysicalDeviceProperties2);
    if (!list)
        return;
    list->layeredApiCount = 1;
    if (!list->pLayeredApis)
        return;
    list->pLayeredApis->layeredAPI = VK_PHYSICAL_DEVICE_LAYERED_API_VULKAN_KHR;
    list->pLayeredApis->deviceName[1] = 0;
    VkPhysicalDeviceLayeredApiVulkanPropertiesKHR *inner = list->pLayeredApis->pNext;
    if (inner)
        inner->properties.properties = pProperties->properties;
}
FAULT("maintenance7.inner_limits_reported", .hooks.GetPhysicalDeviceProperties2 = layer_with_limits,
      .filter = "*.layered_apis");

FAULT("maintenance8.remainder_is_modulo", .swaps = {{SWAP_OPCODE, SpvOpSRem, SpvOpSMod}},
      .driver = "lavapipe-26", .filter = "*.remainder.32");
ARGUMENT_FAULT("maintenance8.copy_offset_ignored", CmdCopyImage, EDIT(pRegions)->srcOffset.x = 0,
               .filter = "*.copy.to_color.d16");
ARGUMENT_FAULT("maintenance8.blit_to_the_first_layer", CmdBlitImage,
               EDIT(pRegions)->dstSubresource.baseArrayLayer = 0, .filter = "*.slice_to_layer");

ARGUMENT_FAULT("maintenance8.blit2_from_the_first_slice", CmdBlitImage2,
               memcpy(EDIT(EDIT(pBlitImageInfo)->pRegions)->srcOffsets,
                      (VkOffset3D[]){{0, 0, 0}, {5, 3, 1}}, 2 * sizeof(VkOffset3D)),
               .filter = "*.blit2.slice_to_layer");

HOOK(CmdCopyImage, single_samples_only)
{
    if (tracked_image(srcImage)->samples == VK_SAMPLE_COUNT_1_BIT)
        PASS_ON(CmdCopyImage);
}
FAULT("maintenance8.no_multisampled_copy", .hooks.CmdCopyImage = single_samples_only,
      .filter = "*.multisampled.*");

/* The offset is the last operand. */
static void fetch_without_offset(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpImageFetch && at->operands[4] & SpvImageOperandsOffsetMask) {
            at->operands[4] &= ~(uint32_t)SpvImageOperandsOffsetMask;
            at->operand_count--;
        }
}
FAULT("maintenance8.fetch_offset_ignored", .spirv = fetch_without_offset,
      .filter = "*.fetch.compute");
