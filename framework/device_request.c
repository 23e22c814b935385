#include <stdlib.h>
#include <string.h>

#include "expected/feature_links.h"
#include "framework/plan.h"

void device_request_set(struct device_request *request, const struct feature_spelling *spelling)
{
    void **values = &request->feature_structs[spelling->struct_index];
    if (!*values) {
        const struct api_struct *description = &api_feature_structs[spelling->struct_index];
        *values = must_allocate(description->size);
        if (spelling->struct_index == 0) {
            request->info.pEnabledFeatures = *values;
        } else {
            *(VkBaseInStructure *)*values =
                (VkBaseInStructure){description->structure_type, request->info.pNext};
            request->info.pNext = *values;
        }
    }
    *(VkBool32 *)((char *)*values + spelling->offset) = VK_TRUE;
}

/* NULL if the device has no such struct, as when an extension alone stands for the feature. */
static const struct feature_spelling *find_spelling(const struct snapshot *snapshot,
                                                    const struct api_feature *feature, bool unified)
{
    for (uint32_t i = 0; i < feature->spelling_count; i++)
        if (feature->spellings[i].unified == unified &&
            snapshot->feature_structs[feature->spellings[i].struct_index])
            return &feature->spellings[i];
    return NULL;
}

/* A Vulkan1xFeatures struct may not be chained beside the small structs that it covers, so it is
 * used wherever the device has it. */
static void request_feature(struct device_request *request, const struct snapshot *snapshot,
                            const struct api_feature *feature)
{
    const struct feature_spelling *spelling = find_spelling(snapshot, feature, true);
    spelling = spelling ? spelling : find_spelling(snapshot, feature, false);
    if (spelling)
        device_request_set(request, spelling);
}

void device_request_init(struct device_request *request, const struct snapshot *snapshot,
                         const struct plan *plan)
{
    static const float priority = 1;
    memset(request, 0, sizeof *request);
    request->info = (VkDeviceCreateInfo){
        VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .queueCreateInfoCount = snapshot->queue_family_count,
        .pQueueCreateInfos = request->queues,
        .ppEnabledExtensionNames = request->extensions,
    };
    for (uint32_t i = 0; i < snapshot->queue_family_count; i++)
        request->queues[i] = (VkDeviceQueueCreateInfo){VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                                       .queueFamilyIndex = i, .queueCount = 1,
                                                       .pQueuePriorities = &priority};
    for (uint32_t i = 0; i < api_extension_count; i++)
        if (plan->extensions[i])
            request->extensions[request->info.enabledExtensionCount++] = api_extensions[i].name;
    for (uint32_t i = 0; i < api_feature_count; i++)
        if (plan->features[i])
            request_feature(request, snapshot, &api_features[i]);

    /* An enabled extension and a chained struct must agree on the bit that they share. */
    for (size_t i = 0; i < feature_alias_count; i++) {
        const struct feature_spelling *bit =
            find_spelling(snapshot, feature_find(feature_aliases[i].feature), true);
        if (bit && request->feature_structs[bit->struct_index] &&
            plan->extensions[extension_find(feature_aliases[i].extension) - api_extensions])
            device_request_set(request, bit);
    }
}

void device_request_free(struct device_request *request)
{
    for (uint32_t i = 0; i < api_feature_struct_count; i++)
        free(request->feature_structs[i]);
}
