/* Drivers that misreport limits. Most miss the rule by the smallest step. */
#include "tests/layer/fault.h"

/* A wrong value that the cases of that very limit must catch. */
#define WRONG(name, limit, value)                                                                  \
    FAULT("limits." name, .reports = {{limit, value}}, .caught_by = "limits.required",             \
          .filter = "limits.required." limit ".*")
#define IN_REQUIRED(glob) .caught_by = "limits.required", .filter = "limits.required." glob

WRONG("below_the_core_floor", "maxMemoryAllocationCount", 4095);
WRONG("below_the_1_4_floor", "maxPushConstantsSize", 252);
WRONG("below_a_feature_floor", "maxGeometryOutputVertices", 255);
WRONG("below_an_extension_floor", "maxMultiDrawCount", 1023);
WRONG("alignment_too_large", "minUniformBufferOffsetAlignment", 512);
WRONG("alignment_not_a_power_of_two", "nonCoherentAtomSize", 96);
WRONG("negative_limit_too_close_to_zero", "minTexelOffset", -7);
WRONG("sample_count_missing", "framebufferDepthSampleCounts",
      VK_SAMPLE_COUNT_1_BIT | VK_SAMPLE_COUNT_8_BIT);
WRONG("interpolation_range_short", "maxInterpolationOffset", 0.375);
WRONG("boolean_false_in_1_4", "standardSampleLocations", 0);
WRONG("update_after_bind_below_its_twin", "maxDescriptorSetUpdateAfterBindUniformBuffers", 72);
WRONG("texel_alignment_unlike_its_parts", "minTexelBufferOffsetAlignment", 256);
WRONG("subgroup_range_misses_the_default", "maxSubgroupSize", 2);
WRONG("stencil_resolve_averages", "supportedStencilResolveModes",
      VK_RESOLVE_MODE_SAMPLE_ZERO_BIT | VK_RESOLVE_MODE_AVERAGE_BIT);
WRONG("robust_alignment_is_2", "robustStorageBufferAccessSizeAlignment", 2);

FAULT("limits.one_element_too_small", .reports = {{"maxComputeWorkGroupSize[2]", 63}},
      IN_REQUIRED("maxComputeWorkGroupSize.*"));
FAULT("limits.bounds_narrower_than_viewports", .reports = {{"viewportBoundsRange[0]", -16384}},
      IN_REQUIRED("viewportBoundsRange.*"));
FAULT("limits.structs_disagree",
      .reports = {{"maxPerSetDescriptors", 2048, "VkPhysicalDeviceMaintenance3Properties"}},
      IN_REQUIRED("structs.*"));
FAULT("limits.queries_disagree", .reports = {{"maxViewports", 17}},
      .only_query = "GetPhysicalDeviceProperties2", IN_REQUIRED("structs.*"));

static void short_timestamps(VkQueueFamilyProperties *family)
{
    family->timestampValidBits = 32;
}
FAULT("limits.timestamps_too_short", .queue_family = short_timestamps, IN_REQUIRED("timestamp*"));

HOOK(GetPhysicalDeviceProperties2, general_layout_missing)
{
    PASS_ON(GetPhysicalDeviceProperties2);
    VkPhysicalDeviceVulkan14Properties *lists =
        CHAINED(pProperties, VkPhysicalDeviceVulkan14Properties);
    for (uint32_t i = 0; lists && lists->pCopyDstLayouts && i < lists->copyDstLayoutCount; i++)
        if (lists->pCopyDstLayouts[i] == VK_IMAGE_LAYOUT_GENERAL)
            lists->pCopyDstLayouts[i] = VK_IMAGE_LAYOUT_PREINITIALIZED;
}
FAULT("limits.host_copy_without_general_layout",
      .hooks.GetPhysicalDeviceProperties2 = general_layout_missing,
      IN_REQUIRED("host_copy_layouts"));

ARGUMENT_FAULT("limits.grid_for_every_sample_count", GetPhysicalDeviceMultisamplePropertiesEXT,
               samples = VK_SAMPLE_COUNT_4_BIT, .driver = "lavapipe-26",
               IN_REQUIRED("*.multisample"));
