/* A fault's .reshape function edits one snapshot of the device, and the queries answer from it. */
#include "tests/layer/core/handle_map.h"
#include "tests/layer/core/stages.h"

static void *chain_of_structs(const struct snapshot *snapshot,
                              const struct api_struct *descriptions, uint32_t count, void **values)
{
    VkBaseOutStructure *chain = NULL;
    for (uint32_t i = 0; i < count; i++) {
        if (!snapshot_provides(snapshot, &descriptions[i]))
            continue;
        values[i] = must_allocate(descriptions[i].size);
        if (descriptions[i].structure_type)
            chain = memcpy(values[i], &(VkBaseOutStructure){descriptions[i].structure_type, chain},
                           sizeof *chain);
    }
    return chain;
}

static void take_snapshot(VkPhysicalDevice device, struct snapshot *snapshot)
{
    next.GetPhysicalDeviceProperties(device, &snapshot->properties);
    snapshot->version = MIN(snapshot->properties.apiVersion & ~0xfffU, VK_API_VERSION_1_4);

    uint32_t count;
    const VkExtensionProperties *offered = extensions_below(device, &count);
    for (uint32_t i = 0; i < api_extension_count; i++)
        snapshot->extension_revisions[i] = api_extensions[i].is_instance;
    for (uint32_t i = 0; i < count; i++)
        if (extension_find(offered[i].extensionName))
            *revision_in(snapshot, offered[i].extensionName) = offered[i].specVersion;

    VkPhysicalDeviceFeatures2 features = {STYPE_VkPhysicalDeviceFeatures2,
                                          chain_of_structs(snapshot, api_feature_structs,
                                                           api_feature_struct_count,
                                                           snapshot->feature_structs)};
    VkPhysicalDeviceProperties2 properties = {STYPE_VkPhysicalDeviceProperties2,
                                              chain_of_structs(snapshot, api_property_structs,
                                                               api_property_struct_count,
                                                               snapshot->property_structs)};
    next.GetPhysicalDeviceFeatures2(device, &features);
    next.GetPhysicalDeviceProperties2(device, &properties);
    const VkPhysicalDeviceProperties *core = &snapshot->properties;
    memcpy(snapshot->feature_structs[0], &features.features, sizeof features.features);
    memcpy(snapshot->property_structs[0], &core->limits, sizeof core->limits);
    memcpy(snapshot->property_structs[1], &core->sparseProperties, sizeof core->sparseProperties);
}

uint32_t *revision_in(struct snapshot *snapshot, const char *extension)
{
    return &snapshot->extension_revisions[extension_find(extension) - api_extensions];
}

const struct snapshot *presented_device(void)
{
    static struct handle_map snapshots;
    const struct fault *fault = current_fault();
    struct snapshot *snapshot = handle_find(&snapshots, (uintptr_t)fault);
    if (!snapshot) {
        snapshot = handle_add(&snapshots, (uintptr_t)fault, sizeof *snapshot);
        take_snapshot((VkPhysicalDevice)current_dispatchable(), snapshot);
        if (fault->reshape)
            fault->reshape(snapshot);
    }
    return snapshot;
}

void present_struct(struct reported_struct *reported)
{
    const struct api_struct *description = reported->description;
    const struct snapshot *snapshot = presented_device();
    const char *values = reported->holds_features
                             ? snapshot->feature_structs[description - api_feature_structs]
                             : snapshot->property_structs[description - api_property_structs];
    /* A struct with a pointer also has a count that depends on the query. */
    for (uint32_t i = 0; values && i < description->member_count; i++) {
        const struct api_member *member = &description->members[i];
        const bool is_count = i + 1 < description->member_count && member[1].type == VALUE_POINTER;
        if (member->type != VALUE_POINTER && !is_count)
            memcpy((char *)reported->values + member->offset, values + member->offset,
                   member->element_size * member->element_count);
    }
}

VkExtensionProperties *presented_extensions(uint32_t *count)
{
    const struct snapshot *snapshot = presented_device();
    VkExtensionProperties *all = scratch(api_extension_count * sizeof *all);
    *count = 0;
    for (uint32_t i = 0; i < api_extension_count; i++) {
        if (api_extensions[i].is_instance || !snapshot->extension_revisions[i])
            continue;
        memcpy(all[*count].extensionName, api_extensions[i].name, strlen(api_extensions[i].name));
        all[(*count)++].specVersion = snapshot->extension_revisions[i];
    }
    return all;
}
