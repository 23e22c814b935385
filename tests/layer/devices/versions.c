/* Devices that offer less: an older version, the portability subset, or nothing optional. */
#include <stdlib.h>

#include "tests/layer/fault.h"

#define PORTABILITY "VK_KHR_portability_subset"

/* Hides each extension that has lost a dependency, and the structs that go with it. */
static void prune(struct snapshot *device)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t i = 0; i < api_extension_count; i++) {
            if (device->extension_revisions[i] &&
                !snapshot_meets(device, api_extensions[i].depends)) {
                device->extension_revisions[i] = 0;
                changed = true;
            }
        }
    }
    for (uint32_t i = 0; i < api_feature_struct_count; i++) {
        if (!snapshot_provides(device, &api_feature_structs[i])) {
            free(device->feature_structs[i]);
            device->feature_structs[i] = NULL;
        }
    }
}

static void lower_version(struct snapshot *device)
{
    device->version = current_fault()->value;
    device->properties.apiVersion =
        device->version | VK_API_VERSION_PATCH(device->properties.apiVersion);
    prune(device);
}

/* The driver below would hand out the core commands of its own version. */
HOOK(GetDeviceProcAddr, withhold_newer_commands)
{
    for (uint32_t i = 0; i < command_spelling_count; i++)
        if (!strcmp(command_spellings[i].name, pName) &&
            !strchr(command_spellings[i].provider, ',') &&
            version_of_term(command_spellings[i].provider) > current_fault()->value)
            return NULL;
    return PASS_ON(GetDeviceProcAddr);
}

#define VERSION_FAULT(name, version)                                                               \
    FAULT(name, FAULT_MANUAL, .value = (version), .reshape = lower_version,                        \
          .hooks.GetDeviceProcAddr = withhold_newer_commands)

VERSION_FAULT("part.vulkan_1_0", VK_API_VERSION_1_0);
VERSION_FAULT("part.vulkan_1_1", VK_API_VERSION_1_1);
VERSION_FAULT("part.vulkan_1_2", VK_API_VERSION_1_2);

static void set_feature(struct snapshot *device, const struct api_feature *feature, VkBool32 value)
{
    for (uint32_t i = 0; i < feature->spelling_count; i++) {
        char *bits = device->feature_structs[feature->spellings[i].struct_index];
        if (bits)
            *(VkBool32 *)(bits + feature->spellings[i].offset) = value;
    }
}

/* Meets one unmet requirement with a feature that the driver has; false if there is none. */
static bool meet_a_requirement(struct snapshot *device, const bool *supported)
{
    char name[VK_MAX_EXTENSION_NAME_SIZE];
    for (uint32_t i = 0; i < api_requirement_count; i++) {
        const char *choices = api_requirements[i].features;
        if (!snapshot_meets(device, api_requirements[i].condition) ||
            snapshot_meets(device, choices))
            continue;
        while (next_token(&choices, ",", name, sizeof name)) {
            set_feature(device, feature_find(name), supported[feature_find(name) - api_features]);
            if (snapshot_has(device, name))
                return true;
        }
    }
    return false;
}

static void hide_all_options(struct snapshot *device)
{
    bool supported[API_FEATURE_COUNT];
    for (uint32_t i = 0; i < api_feature_count; i++) {
        supported[i] = snapshot_has(device, api_features[i].name);
        set_feature(device, &api_features[i], VK_FALSE);
    }
    for (uint32_t i = 0; i < api_extension_count; i++)
        device->extension_revisions[i] *= api_extensions[i].is_instance;
    prune(device);
    while (meet_a_requirement(device, supported))
        continue;
}

/* For versions before 1.4, which requires large points. */
FAULT("part.no_options", FAULT_MANUAL, .reshape = hide_all_options,
      .reports = {{"pointSizeRange", 1},
                  {"pointSizeGranularity", 0},
                  {"lineWidthRange", 1},
                  {"lineWidthGranularity", 0}});

static void *add_struct(const struct api_struct *descriptions, void **values, VkStructureType type)
{
    size_t index = 0;
    while (descriptions[index].structure_type != type)
        index++;
    return values[index] = must_allocate(descriptions[index].size);
}

/* Every ability that the subset can waive is waived. */
static void become_portable(struct snapshot *device)
{
    *revision_in(device, PORTABILITY) = 1;
    add_struct(api_feature_structs, device->feature_structs,
               STYPE_VkPhysicalDevicePortabilitySubsetFeaturesKHR);
    VkPhysicalDevicePortabilitySubsetPropertiesKHR *properties =
        add_struct(api_property_structs, device->property_structs,
                   STYPE_VkPhysicalDevicePortabilitySubsetPropertiesKHR);
    properties->minVertexInputBindingStrideAlignment = 4;
}

HOOK(CreateDevice, create_without_subset)
{
    VkDeviceCreateInfo *info = EDIT(pCreateInfo);
    const char **names = scratch(info->enabledExtensionCount * sizeof *names);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < info->enabledExtensionCount; i++)
        if (strcmp(info->ppEnabledExtensionNames[i], PORTABILITY) != 0)
            names[kept++] = info->ppEnabledExtensionNames[i];
    info->ppEnabledExtensionNames = names;
    info->enabledExtensionCount = kept;
    return PASS_ON(CreateDevice);
}

FAULT("part.portability_subset", FAULT_MANUAL, .reshape = become_portable,
      .hooks.CreateDevice = create_without_subset);
