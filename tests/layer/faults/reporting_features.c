/* Drivers that misreport features, extensions and queues. */
#include "tests/layer/fault.h"

#define FEATURES_1_2 "VkPhysicalDeviceVulkan12Features"

FAULT("features.mandatory_in_1_0_missing", .reports = {{"robustBufferAccess", 0}},
      .filter = "features.robustBufferAccess.reported");
FAULT("features.mandatory_in_1_4_missing", .reports = {{"shaderInt16", 0}},
      .filter = "features.shaderInt16.reported");
FAULT("features.extension_without_its_feature", .reports = {{"multiDraw", 0}},
      .filter = "features.multiDraw.reported");
FAULT("features.implied_feature_missing", .reports = {{"shaderInt64", 0}},
      .filter = "features.shaderInt64.reported");
FAULT("features.none_of_a_list",
      .reports = {{"robustBufferAccess2", 0}, {"robustImageAccess2", 0}, {"nullDescriptor", 0}},
      .filter = "features.*.reported");
FAULT("features.point_size_without_its_stages",
      .reports = {{"geometryShader", 0}, {"tessellationShader", 0}},
      .filter = "features.shaderTessellationAndGeometryPointSize.*");
FAULT("features.residency_without_binding", .reports = {{"sparseBinding", 0}},
      .filter = "features.sparse*.reported");
FAULT("features.no_upload_path", .reports = {{"hostImageCopy", 0}},
      .hidden_extensions = "VK_EXT_host_image_copy", .filter = "features.hostImageCopy.reported");
FAULT("features.dynamic_state_without_its_extension",
      .hidden_extensions = "VK_EXT_depth_clip_control",
      .filter = "features.extendedDynamicState3*.reported");
FAULT("features.dependency_missing", .hidden_extensions = "VK_KHR_pipeline_library",
      .filter = "features.extensions.*");
FAULT("features.spellings_disagree", .reports = {{"shaderFloat16", 0, FEATURES_1_2}},
      .filter = "features.shaderFloat16.reported");
FAULT("features.queries_disagree", .reports = {{"wideLines", 0}},
      .only_query = "GetPhysicalDeviceFeatures2", .filter = "features.structs.*");
FAULT("features.true_is_2", .reports = {{"depthClipEnable", 2}}, .filter = "features.structs.*");

static void no_transfer_bit(VkQueueFamilyProperties *family)
{
    family->queueFlags &= ~VK_QUEUE_TRANSFER_BIT;
}
FAULT("features.queue_without_transfer", .queue_family = no_transfer_bit,
      .filter = "features.queues.*");

static void no_sparse_bit(VkQueueFamilyProperties *family)
{
    family->queueFlags &= ~VK_QUEUE_SPARSE_BINDING_BIT;
}
FAULT("features.no_sparse_queue", .queue_family = no_sparse_bit, .filter = "features.queues.*");

HOOK(GetPhysicalDeviceFeatures2, member_left_alone)
{
    VkPhysicalDeviceVulkan12Features *features =
        CHAINED(pFeatures, VkPhysicalDeviceVulkan12Features);
    VkBool32 before = features ? features->bufferDeviceAddressMultiDevice : VK_FALSE;
    PASS_ON(GetPhysicalDeviceFeatures2);
    if (features)
        features->bufferDeviceAddressMultiDevice = before;
}
FAULT("features.false_is_not_written", .hooks.GetPhysicalDeviceFeatures2 = member_left_alone,
      .filter = "features.structs.*");

HOOK(GetPhysicalDeviceFeatures2, link_overwritten)
{
    PASS_ON(GetPhysicalDeviceFeatures2);
    VkPhysicalDeviceMultiDrawFeaturesEXT *features =
        CHAINED(pFeatures, VkPhysicalDeviceMultiDrawFeaturesEXT);
    if (features)
        features->pNext = NULL;
}
FAULT("features.chain_is_cut", .hooks.GetPhysicalDeviceFeatures2 = link_overwritten,
      .filter = "features.structs.*");

ARGUMENT_FAULT("features.enabled_features_not_checked", CreateDevice,
               EDIT(pCreateInfo)->pEnabledFeatures = NULL,
               .filter = "features.textureCompression*.refuse");

HOOK(CreateDevice, unified_struct_not_checked)
{
    VkDeviceCreateInfo *info = EDIT(pCreateInfo);
    UNCHAIN(info, VkPhysicalDeviceVulkan11Features);
    return PASS_ON(CreateDevice);
}
FAULT("features.one_spelling_not_checked", .hooks.CreateDevice = unified_struct_not_checked,
      .filter = "features.protectedMemory.refuse");

HOOK(CreateDevice, small_struct_refused)
{
    if (CHAINED(pCreateInfo, VkPhysicalDeviceHostQueryResetFeatures))
        return VK_ERROR_FEATURE_NOT_PRESENT;
    return PASS_ON(CreateDevice);
}
FAULT("features.one_spelling_refused", .hooks.CreateDevice = small_struct_refused,
      .filter = "features.hostQueryReset.enable");

HOOK(CreateDevice, second_feature_demanded)
{
    const VkPhysicalDeviceFeatures *features = pCreateInfo->pEnabledFeatures;
    if (features && features->depthBiasClamp && !features->depthClamp)
        return VK_ERROR_FEATURE_NOT_PRESENT;
    return PASS_ON(CreateDevice);
}
FAULT("features.works_only_beside_another", .hooks.CreateDevice = second_feature_demanded,
      .filter = "features.depthBiasClamp.enable");

HOOK(CreateDevice, other_error)
{
    VkResult result = PASS_ON(CreateDevice);
    return result == VK_ERROR_FEATURE_NOT_PRESENT ? VK_ERROR_INITIALIZATION_FAILED : result;
}
FAULT("features.refused_with_another_error", .hooks.CreateDevice = other_error,
      .filter = "features.protectedMemory.refuse");

HOOK(GetPhysicalDeviceQueueFamilyProperties, count_left_alone)
{
    uint32_t room = pQueueFamilyProperties ? *pQueueFamilyPropertyCount : 0;
    PASS_ON(GetPhysicalDeviceQueueFamilyProperties);
    if (room)
        *pQueueFamilyPropertyCount = room;
}
FAULT("features.queue_count_not_written",
      .hooks.GetPhysicalDeviceQueueFamilyProperties = count_left_alone,
      .filter = "features.queues.count");
