/* Applies a fault's changes to features, properties, queue families and extensions. */
#include <stdlib.h>

#include "tests/layer/core/stages.h"

bool changes_query(const char *command)
{
    return !current_fault()->only_query || listed(current_fault()->only_query, command);
}

/* Expands `action` with the C type of a numeric member. */
#define WITH_MEMBER_TYPE(member, action)                                                           \
    ((member)->type == VALUE_FLOAT ? action(float)                                                 \
     : (member)->type == VALUE_SIGNED                                                              \
         ? ((member)->element_size == 8 ? action(int64_t) : action(int32_t))                       \
     : (member)->element_size == 8 ? action(uint64_t)                                              \
     : (member)->element_size == 4 ? action(uint32_t)                                              \
                                   : action(uint8_t))

double member_get(const struct reported_struct *reported, const struct api_member *member,
                  size_t element)
{
    const char *address = (const char *)reported->values + member->offset;
#define GET(type) (double)((const type *)address)[element]
    return WITH_MEMBER_TYPE(member, GET);
}

void member_set(struct reported_struct *reported, const struct api_member *member, size_t element,
                double value)
{
    char *address = (char *)reported->values + member->offset;
#define SET(type) (void)(((type *)address)[element] = (type)value)
    if (value >= (double)UINT64_MAX && member->type != VALUE_FLOAT)
        memset(address + element * member->element_size, 0xff, member->element_size);
    else
        WITH_MEMBER_TYPE(member, SET);
}

static const struct api_member *find_member(const struct api_struct *description,
                                            const struct report *report)
{
    if (report->only_struct && strcmp(report->only_struct, description->name) != 0)
        return NULL;
    const struct api_feature *feature = feature_find(report->name);
    size_t length = strcspn(report->name, "[");
    for (uint32_t i = 0; i < description->member_count; i++) {
        const struct api_member *member = &description->members[i];
        if (!feature && !strncmp(member->name, report->name, length) && !member->name[length])
            return member;
        for (uint32_t j = 0; feature && j < feature->spelling_count; j++)
            if (description == &api_feature_structs[feature->spellings[j].struct_index] &&
                member->offset == feature->spellings[j].offset)
                return member;
    }
    return NULL;
}

/* Does nothing if the struct has no such member. */
static void report_apply(struct reported_struct *reported, const struct report *report)
{
    const struct api_member *member = find_member(reported->description, report);
    const char *subscript = strchr(report->name, '[');
    for (size_t i = 0; member && i < member->element_count; i++)
        if (!subscript || strtoul(subscript + 1, NULL, 10) == i)
            member_set(reported, member, i, report->value);
}

static void edit_struct(const struct api_struct *description, bool holds_features, void *values)
{
    const struct fault *fault = current_fault();
    struct reported_struct reported = {description, holds_features, values};
    if (!values)
        return;
    if (fault->reshape)
        present_struct(&reported);
    for (size_t i = 0; i < MAX_FAULT_ROWS && fault->reports[i].name; i++)
        report_apply(&reported, &fault->reports[i]);
    if (fault->reported_struct)
        fault->reported_struct(&reported);
}

static void edit_features(VkPhysicalDeviceFeatures *core, const void *chain_owner)
{
    edit_struct(&api_feature_structs[0], true, core);
    for (uint32_t i = 1; i < api_feature_struct_count; i++)
        edit_struct(&api_feature_structs[i], true,
                    chain_find(chain_owner, api_feature_structs[i].structure_type));
}

static void edit_properties(VkPhysicalDeviceProperties *core, const void *chain_owner)
{
    if (current_fault()->reshape)
        core->apiVersion = presented_device()->properties.apiVersion;
    if (current_fault()->properties)
        current_fault()->properties(core);
    edit_struct(&api_property_structs[0], false, &core->limits);
    edit_struct(&api_property_structs[1], false, &core->sparseProperties);
    for (uint32_t i = 2; i < api_property_struct_count; i++)
        edit_struct(&api_property_structs[i], false,
                    chain_find(chain_owner, api_property_structs[i].structure_type));
}

static void edit_memory(VkPhysicalDeviceMemoryProperties *memory)
{
    if (current_fault()->memory_properties)
        current_fault()->memory_properties(memory);
}

static void edit_queue_families(VkQueueFamilyProperties *first, uint32_t count, size_t stride)
{
    for (uint32_t i = 0; first && current_fault()->queue_family && i < count; i++)
        current_fault()->queue_family((VkQueueFamilyProperties *)((char *)first + i * stride));
}

#define AFTER_QUERY(query, edit)                                                                   \
    HOOK(GetPhysicalDevice##query, after_##query)                                                  \
    {                                                                                              \
        PASS_ON(GetPhysicalDevice##query);                                                         \
        if (changes_query("GetPhysicalDevice" #query))                                             \
            (edit);                                                                                \
    }

AFTER_QUERY(Features, edit_features(pFeatures, NULL))
AFTER_QUERY(Features2, edit_features(&pFeatures->features, pFeatures))
AFTER_QUERY(Properties, edit_properties(pProperties, NULL))
AFTER_QUERY(Properties2, edit_properties(&pProperties->properties, pProperties))
AFTER_QUERY(MemoryProperties, edit_memory(pMemoryProperties))
AFTER_QUERY(MemoryProperties2, edit_memory(&pMemoryProperties->memoryProperties))
AFTER_QUERY(QueueFamilyProperties,
            edit_queue_families(pQueueFamilyProperties, *pQueueFamilyPropertyCount,
                                sizeof *pQueueFamilyProperties))
AFTER_QUERY(QueueFamilyProperties2,
            edit_queue_families(pQueueFamilyProperties
                                    ? &pQueueFamilyProperties->queueFamilyProperties
                                    : NULL,
                                *pQueueFamilyPropertyCount, sizeof *pQueueFamilyProperties))

VkResult enumerate(const void *items, uint32_t count, size_t item_size, uint32_t *out_count,
                   void *out_items)
{
    *out_count = out_items ? MIN(*out_count, count) : count;
    if (out_items)
        memcpy(out_items, items, *out_count * item_size);
    return *out_count < count ? VK_INCOMPLETE : VK_SUCCESS;
}

VkExtensionProperties *extensions_below(VkPhysicalDevice device, uint32_t *count)
{
    next.EnumerateDeviceExtensionProperties(device, NULL, count, NULL);
    VkExtensionProperties *all = scratch(*count * sizeof *all);
    if (next.EnumerateDeviceExtensionProperties(device, NULL, count, all) != VK_SUCCESS)
        layer_abort("the driver does not list its extensions");
    return all;
}

HOOK(EnumerateDeviceExtensionProperties, enumerate_extensions)
{
    const struct fault *fault = current_fault();
    uint32_t count = 0, kept = 0;
    if (pLayerName || !changes_query("EnumerateDeviceExtensionProperties"))
        return PASS_ON(EnumerateDeviceExtensionProperties);
    VkExtensionProperties *all =
        fault->reshape ? presented_extensions(&count) : extensions_below(physicalDevice, &count);
    for (uint32_t i = 0; i < count; i++) {
        if (fault->extension)
            fault->extension(&all[i]);
        if (all[i].specVersion && !listed(fault->hidden_extensions, all[i].extensionName))
            all[kept++] = all[i];
    }
    return enumerate(all, kept, sizeof *all, pPropertyCount, pProperties);
}

/* Whether the fault turns the bit off in all of its spellings. */
static bool hides(const struct api_feature *feature)
{
    for (uint32_t i = 0; i < feature->spelling_count; i++) {
        const struct api_struct *owner = &api_feature_structs[feature->spellings[i].struct_index];
        char *values = scratch(owner->size);
        VkBool32 *bit = (VkBool32 *)(values + feature->spellings[i].offset);
        *bit = VK_TRUE;
        edit_struct(owner, true, values);
        if (*bit)
            return false;
    }
    return !current_fault()->only_query;
}

HOOK(CreateDevice, refuse_hidden_features)
{
    for (uint32_t i = 0; i < api_feature_count; i++)
        if (feature_requested(pCreateInfo, &api_features[i]) && hides(&api_features[i]))
            return VK_ERROR_FEATURE_NOT_PRESENT;
    return PASS_ON(CreateDevice);
}

static void check_name(const struct fault *fault, const struct report *report)
{
    for (uint32_t i = 0; i < api_feature_struct_count; i++)
        if (find_member(&api_feature_structs[i], report))
            return;
    for (uint32_t i = 0; i < api_property_struct_count; i++)
        if (find_member(&api_property_structs[i], report))
            return;
    layer_abort("%s reports '%s', which is no feature or property of %s", fault->name, report->name,
                report->only_struct ? report->only_struct : "any struct");
}

void add_report_stage(const struct fault *fault)
{
    static const struct commands hooks = {
        .GetPhysicalDeviceFeatures = after_Features,
        .GetPhysicalDeviceFeatures2 = after_Features2,
        .GetPhysicalDeviceProperties = after_Properties,
        .GetPhysicalDeviceProperties2 = after_Properties2,
        .GetPhysicalDeviceMemoryProperties = after_MemoryProperties,
        .GetPhysicalDeviceMemoryProperties2 = after_MemoryProperties2,
        .GetPhysicalDeviceQueueFamilyProperties = after_QueueFamilyProperties,
        .GetPhysicalDeviceQueueFamilyProperties2 = after_QueueFamilyProperties2,
        .EnumerateDeviceExtensionProperties = enumerate_extensions,
        .CreateDevice = refuse_hidden_features,
    };
    for (size_t i = 0; i < MAX_FAULT_ROWS && fault->reports[i].name; i++)
        check_name(fault, &fault->reports[i]);
    if (fault->reports[0].name || fault->reshape || fault->reported_struct || fault->properties ||
        fault->memory_properties || fault->queue_family || fault->hidden_extensions ||
        fault->extension)
        stage_add(fault, &hooks, NULL);
}
