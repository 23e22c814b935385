#include "framework/plan.h"

#include <string.h>

#include "expected/feature_links.h"

#define MAX_TERM VK_MAX_EXTENSION_NAME_SIZE

struct planner {
    const struct snapshot *snapshot;
    const struct plan *plan;
};

static bool enable_term(const struct snapshot *snapshot, struct plan *plan, const char *term);

static bool is_core(const struct snapshot *snapshot, const struct api_extension *extension)
{
    uint32_t version = version_of_term(extension->promoted_to);
    return version && snapshot->version >= version;
}

/* A full implementation has every ability that the portability subset can waive. */
static bool is_implicit_ability(const struct snapshot *snapshot, const struct api_feature *feature)
{
    return api_feature_structs[feature->spellings[0].struct_index].structure_type ==
               VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR &&
           !snapshot_has(snapshot, "VK_KHR_portability_subset");
}

bool plan_enables(const struct snapshot *snapshot, const struct plan *plan, const char *term)
{
    const struct api_feature *feature = feature_find(term);
    if (feature)
        return plan->features[feature - api_features] || is_implicit_ability(snapshot, feature);
    const struct api_extension *extension = extension_find(term);
    if (extension && (is_core(snapshot, extension) || !extension->is_instance))
        return is_core(snapshot, extension) || plan->extensions[extension - api_extensions];
    return snapshot_has(snapshot, term);
}

/* Unlike plan_enables, promotion does not count: an extension's own names need the extension. */
static bool is_literally_enabled(const void *context, const char *term)
{
    const struct planner *planner = context;
    const struct api_extension *extension = extension_find(term);
    if (extension && !extension->is_instance)
        return planner->plan->extensions[extension - api_extensions];
    return snapshot_has(planner->snapshot, term);
}

static bool enable_condition(const struct snapshot *snapshot, struct plan *plan,
                             const char *condition);

static bool enable_extension(const struct snapshot *snapshot, struct plan *plan,
                             const struct api_extension *extension)
{
    if (!snapshot_has(snapshot, extension->name))
        return false;
    if (extension->is_instance || plan->extensions[extension - api_extensions])
        return true;
    plan->extensions[extension - api_extensions] = true;
    return enable_condition(snapshot, plan, extension->depends);
}

/* Takes an alternative that already holds, else the first that can be made to. */
static bool enable_condition(const struct snapshot *snapshot, struct plan *plan,
                             const char *condition)
{
    char alternative[1024], term[MAX_TERM];
    if (condition_holds(condition, is_literally_enabled, &(struct planner){snapshot, plan}))
        return true;
    while (next_token(&condition, ",", alternative, sizeof alternative)) {
        struct plan attempt = *plan;
        bool works = true;
        for (const char *terms = alternative;
             works && next_token(&terms, "+", term, sizeof term);) {
            const struct api_extension *extension = extension_find(term);
            works = extension ? enable_extension(snapshot, &attempt, extension)
                              : enable_term(snapshot, &attempt, term);
        }
        if (works) {
            *plan = attempt;
            return true;
        }
    }
    return false;
}

static bool enable_feature_provider(const struct snapshot *snapshot, struct plan *plan,
                                    const struct api_feature *feature)
{
    /* A Vulkan1xFeatures struct means that the feature is core and needs no extension. */
    for (uint32_t i = 0; i < feature->spelling_count; i++)
        if (feature->spellings[i].unified &&
            snapshot->feature_structs[feature->spellings[i].struct_index])
            return true;
    for (uint32_t i = 0; i < feature->spelling_count; i++)
        if (!feature->spellings[i].unified &&
            enable_condition(snapshot, plan,
                             api_feature_structs[feature->spellings[i].struct_index].provider))
            return true;
    const char *alias = feature_alias_extension(feature->name);
    return alias && enable_term(snapshot, plan, alias);
}

static bool enable_feature(const struct snapshot *snapshot, struct plan *plan,
                           const struct api_feature *feature)
{
    if (!snapshot_has(snapshot, feature->name))
        return false;
    plan->features[feature - api_features] = true;
    for (size_t i = 0; i < feature_prerequisite_count; i++)
        if (strcmp(feature_prerequisites[i].feature, feature->name) == 0 &&
            !enable_term(snapshot, plan, feature_prerequisites[i].prerequisite))
            return false;
    return enable_feature_provider(snapshot, plan, feature);
}

static bool enable_term(const struct snapshot *snapshot, struct plan *plan, const char *term)
{
    if (plan_enables(snapshot, plan, term))
        return true;
    struct plan attempt = *plan;
    const struct api_feature *feature = feature_find(term);
    const struct api_extension *extension = extension_find(term);
    if (!(feature && enable_feature(snapshot, &attempt, feature)) &&
        !(extension && enable_extension(snapshot, &attempt, extension)))
        return false;
    *plan = attempt;
    return true;
}

static void name_missing(const struct snapshot *snapshot, const char *terms, struct text *missing)
{
    char term[MAX_TERM];
    for (const char *joint = missing->length ? ", " : "";
         next_token(&terms, "|", term, sizeof term); joint = " or ") {
        if (version_of_term(term))
            text_append(missing, "%sVulkan 1.%u", joint,
                        VK_API_VERSION_MINOR(version_of_term(term)));
        else
            text_append(missing, "%s%s%s", joint,
                        snapshot_has(snapshot, term) ? "a prerequisite of " : "", term);
    }
}

bool plan_resolve(const struct snapshot *snapshot, const char *needs, struct plan *plan,
                  struct text *missing)
{
    char need[MAX_TERM], term[MAX_TERM];
    bool complete = true;
    *plan = (struct plan){0};
    /* VUID-VkDeviceCreateInfo-pProperties-04451 */
    enable_term(snapshot, plan, "VK_KHR_portability_subset");

    while (next_token(&needs, " ", need, sizeof need)) {
        const char *colon = strchr(need, ':'), *terms = colon ? colon + 1 : need;
        struct plan discarded = *plan;
        struct plan *target = strncmp(need, "supported:", 10) == 0 ? &discarded : plan;
        bool found = false;
        for (const char *cursor = terms; !found && next_token(&cursor, "|", term, sizeof term);)
            found = strncmp(need, "literal:", 8) == 0 ? enable_condition(snapshot, target, term)
                                                      : enable_term(snapshot, target, term);
        if (!found && strncmp(need, "optional:", 9) != 0) {
            name_missing(snapshot, terms, missing);
            complete = false;
        }
    }
    return complete;
}
