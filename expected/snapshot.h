/* What a physical device said about itself. Plain data, so rules can be tested without a driver. */
#pragma once

#include "expected/registry.h"

#define MAX_QUEUE_FAMILIES 16

struct snapshot {
    uint32_t version; /* major and minor only, and no newer than the headers */
    VkPhysicalDeviceProperties properties;
    VkPhysicalDeviceMemoryProperties memory;
    VkQueueFamilyProperties queue_families[MAX_QUEUE_FAMILIES];
    uint32_t queue_family_count;
    /* Revision of each offered device extension and enabled instance extension; 0 if absent. */
    uint32_t extension_revisions[API_EXTENSION_COUNT];
    /* Indexed like the registry's tables; NULL where the device lacks the struct. */
    void *feature_structs[API_FEATURE_STRUCT_COUNT];
    void *property_structs[API_PROPERTY_STRUCT_COUNT];
};

/* Whether the device has a version, an extension or a feature. A feature also counts where an
 * older device offers it as an extension without a feature struct. */
bool snapshot_has(const struct snapshot *snapshot, const char *term);
bool snapshot_meets(const struct snapshot *snapshot, const char *condition);

/* Whether a feature or property struct may be chained to a query of this device. */
bool snapshot_provides(const struct snapshot *snapshot, const struct api_struct *description);

/* The property struct of that type, or NULL if the device lacks it. */
const void *snapshot_properties(const struct snapshot *snapshot, VkStructureType type);

void snapshot_free(struct snapshot *snapshot);
