/* Broken private data, cache control, priorities and protected access. */
#include "tests/layer/fault.h"

ARGUMENT_FAULT("privateData.has_32_bits", SetPrivateData, data &= UINT32_MAX,
               .filter = "*.unreserved");

HOOK(GetPrivateData, unset_is_not_written)
{
    const uint64_t before = *pData;
    PASS_ON(GetPrivateData);
    *pData = *pData ? *pData : before;
}
FAULT("privateData.unset_is_not_written", .hooks.GetPrivateData = unset_is_not_written,
      .filter = "*.not_inherited");

/* Refuses every pipeline that may be refused. The fault's value says whether it then stops. */
HOOK(CreateComputePipelines, refuses)
{
    VkResult result = VK_SUCCESS;
    for (uint32_t i = 0; i < createInfoCount; i++) {
        pPipelines[i] = VK_NULL_HANDLE;
        if (pCreateInfos[i].flags & VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT)
            result = VK_PIPELINE_COMPILE_REQUIRED;
        else if (result == VK_SUCCESS || !current_fault()->value)
            next.CreateComputePipelines(device, pipelineCache, 1, &pCreateInfos[i], pAllocator,
                                        &pPipelines[i]);
    }
    return result;
}
FAULT("pipelineCreationCacheControl.always_returns_early", .hooks.CreateComputePipelines = refuses,
      .value = true, .filter = "*.goes_on");
FAULT("pipelineCreationCacheControl.never_returns_early", .hooks.CreateComputePipelines = refuses,
      .filter = "*.early_return");
FAULT("maintenance5.old_pipeline_flags_win", .hooks.CreateComputePipelines = refuses,
      .filter = "*.pipeline_flags2");

HOOK(GetPhysicalDeviceQueueFamilyProperties2, priorities_descend)
{
    PASS_ON(GetPhysicalDeviceQueueFamilyProperties2);
    VkQueueFamilyGlobalPriorityProperties *list =
        pQueueFamilyProperties ? pQueueFamilyProperties->pNext : NULL;
    if (list && list->sType == VK_STRUCTURE_TYPE_QUEUE_FAMILY_GLOBAL_PRIORITY_PROPERTIES) {
        list->priorityCount = (uint32_t)current_fault()->value;
        list->priorities[0] = VK_QUEUE_GLOBAL_PRIORITY_MEDIUM;
        list->priorities[1] = VK_QUEUE_GLOBAL_PRIORITY_LOW;
    }
}
FAULT("globalPriorityQuery.descending",
      .hooks.GetPhysicalDeviceQueueFamilyProperties2 = priorities_descend, .value = 2,
      .filter = "*.lists");
FAULT("globalPriorityQuery.unlisted_is_accepted",
      .hooks.GetPhysicalDeviceQueueFamilyProperties2 = priorities_descend, .value = 1,
      .filter = "*.create.low");

static void treated_as_protected(VkGraphicsPipelineCreateInfo *info)
{
    if (info->flags & VK_PIPELINE_CREATE_NO_PROTECTED_ACCESS_BIT)
        EDIT(info->pRasterizationState)->rasterizerDiscardEnable = VK_TRUE;
}
FAULT("pipelineProtectedAccess.unprotected_writes_nothing",
      .graphics_pipeline = treated_as_protected, .filter = "*.graphics");

HOOK(CreateComputePipelines, no_protected_only)
{
    return pCreateInfos->flags & VK_PIPELINE_CREATE_PROTECTED_ACCESS_ONLY_BIT
               ? VK_ERROR_UNKNOWN
               : PASS_ON(CreateComputePipelines);
}
FAULT("pipelineProtectedAccess.protected_only_refused",
      .hooks.CreateComputePipelines = no_protected_only, .filter = "*.compute");

NO_FAULT("protectedMemory", "no software driver has it");

HOOK(CreateGraphicsPipelines, refusal_goes_unreported)
{
    const VkResult result = PASS_ON(CreateGraphicsPipelines);
    if (createInfoCount > 1) {
        next.DestroyPipeline(device, pPipelines[1], pAllocator);
        pPipelines[1] = VK_NULL_HANDLE;
    }
    return result < 0 ? result : VK_SUCCESS;
}
FAULT("pipelineCreationCacheControl.graphics_refusal_unreported",
      .hooks.CreateGraphicsPipelines = refusal_goes_unreported, .filter = "*.graphics.goes_on");
