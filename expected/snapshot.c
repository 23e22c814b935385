#include "expected/snapshot.h"

#include <stdlib.h>
#include <string.h>

#include "expected/feature_links.h"

static uint32_t revision(const struct snapshot *snapshot, const char *name)
{
    const struct api_extension *extension = extension_find(name);
    return extension ? snapshot->extension_revisions[extension - api_extensions] : 0;
}

/* What an extension grants where the device has no struct to say so. */
static bool implied_by_extension(const struct snapshot *snapshot, const char *feature)
{
    if (!strcmp(feature, "subgroupSizeControl") || !strcmp(feature, "computeFullSubgroups"))
        return revision(snapshot, "VK_EXT_subgroup_size_control") == 1;
    const char *alias = feature_alias_extension(feature);
    return alias && revision(snapshot, alias);
}

static bool has_feature(const struct snapshot *snapshot, const struct api_feature *feature)
{
    bool reported = false;
    for (uint32_t i = 0; i < feature->spelling_count; i++) {
        const char *values = snapshot->feature_structs[feature->spellings[i].struct_index];
        if (values && *(const VkBool32 *)(values + feature->spellings[i].offset))
            return true;
        reported |= values != NULL;
    }
    return !reported && implied_by_extension(snapshot, feature->name);
}

bool snapshot_has(const struct snapshot *snapshot, const char *term)
{
    if (version_of_term(term))
        return snapshot->version >= version_of_term(term);
    const struct api_feature *feature = feature_find(term);
    return feature ? has_feature(snapshot, feature) : revision(snapshot, term) > 0;
}

static bool term_holds(const void *snapshot, const char *term)
{
    return snapshot_has(snapshot, term);
}

bool snapshot_meets(const struct snapshot *snapshot, const char *condition)
{
    return condition_holds(condition, term_holds, snapshot);
}

bool snapshot_provides(const struct snapshot *snapshot, const struct api_struct *description)
{
    /* Two extensions gained their feature struct in a later revision. */
    switch (description->structure_type) {
    case VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SUBGROUP_SIZE_CONTROL_FEATURES:
        return snapshot->version >= VK_API_VERSION_1_3 ||
               revision(snapshot, "VK_EXT_subgroup_size_control") >= 2;
    case VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_FEATURES:
        return snapshot_meets(snapshot, "VK_VERSION_1_4,VK_KHR_vertex_attribute_divisor") ||
               revision(snapshot, "VK_EXT_vertex_attribute_divisor") >= 3;
    default:
        return snapshot_meets(snapshot, description->provider);
    }
}

const void *snapshot_properties(const struct snapshot *snapshot, VkStructureType type)
{
    for (uint32_t i = 0; i < api_property_struct_count; i++)
        if (api_property_structs[i].structure_type == type)
            return snapshot->property_structs[i];
    return NULL;
}

void snapshot_free(struct snapshot *snapshot)
{
    for (uint32_t i = 0; i < api_feature_struct_count; i++)
        free(snapshot->feature_structs[i]);
    for (uint32_t i = 0; i < api_property_struct_count; i++)
        free(snapshot->property_structs[i]);
    memset(snapshot, 0, sizeof *snapshot);
}
