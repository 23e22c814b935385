/* What a device says about its features, and whether vkCreateDevice agrees. */
#include "cases/reporting/reporting.h"
#include "expected/feature_links.h"
#include "expected/reporting/feature_rules.h"
#include "framework/plan.h"

static void is_reported_rightly(struct test *t)
{
    struct findings *findings = findings_begin(t);
    judge_feature(findings, t->snapshot, param_data(t, "feature"));
    findings_end(t, findings, "the device has no struct with this feature, and need not have one");
}
CASE("features.{feature}.reported", is_reported_rightly, .rule = "features-requirements",
     .axes = {{"feature", .generate = feature_variants}}, .no_device = true);

static void extensions_have_dependencies(struct test *t)
{
    struct findings *findings = findings_begin(t);
    judge_extension_dependencies(findings, t->snapshot);
    findings_end(t, findings, "the device has no extensions");
}
CASE("features.extensions.dependencies", extensions_have_dependencies,
     .rule = "extendingvulkan-extensions-extensiondependencies", .no_device = true);

static void queues_are_as_promised(struct test *t)
{
    struct findings *findings = findings_begin(t);
    findings_require(findings, t->snapshot->queue_family_count > 0, "VkQueueFamilyProperties",
                     "the device has no queue family; required: at least one");
    judge_queue_families(findings, t->snapshot);
    findings_end(t, findings, "");
}
CASE("features.queues.capabilities", queues_are_as_promised, .rule = "VkQueueFamilyProperties",
     .no_device = true);

static void queue_count_ignores_spare_room(struct test *t)
{
    uint32_t count = 0;
    t->vk->GetPhysicalDeviceQueueFamilyProperties(t->physical_device, &count, NULL);
    uint32_t written = count + 1;
    t->vk->GetPhysicalDeviceQueueFamilyProperties(t->physical_device, &written,
                                                  NEW(t, VkQueueFamilyProperties, count + 1));
    expect_equal(t, written, count, "the number of queue families, given room for one more");
}
CASE("features.queues.count", queue_count_ignores_spare_room,
     .rule = "vkGetPhysicalDeviceQueueFamilyProperties", .no_device = true);

/* One way to ask for a feature: its bit in one struct, and the bit of its prerequisite. */
struct way_in {
    const struct feature_spelling *bit, *prerequisite;
    bool through_features_2; /* for VkPhysicalDeviceFeatures: chained, not in pEnabledFeatures */
};

static const char *prerequisite_of(const struct api_feature *feature)
{
    for (size_t i = 0; i < feature_prerequisite_count; i++)
        if (strcmp(feature_prerequisites[i].feature, feature->name) == 0)
            return feature_prerequisites[i].prerequisite;
    return NULL;
}

/* A Vulkan1xFeatures struct may not be chained beside the small structs that it covers. */
static const struct feature_spelling *prerequisite_bit(struct test *t, const char *name,
                                                       bool unified)
{
    const struct api_feature *feature = feature_find(name);
    for (uint32_t i = 0; i < feature->spelling_count; i++)
        if (feature->spellings[i].unified == unified &&
            feature_bit(t->snapshot, &feature->spellings[i]))
            return &feature->spellings[i];
    test_skip(t, "no valid request names it: the device has no struct with %s", name);
}

/* What it takes to chain the struct that holds `bit`, written as a case's needs. */
static const char *needs_of(struct test *t, const struct feature_spelling *bit)
{
    const char *provider = bit ? api_feature_structs[bit->struct_index].provider : "";
    char alternative[512];
    while (next_token(&provider, ",", alternative, sizeof alternative)) {
        if (!snapshot_meets(t->snapshot, alternative))
            continue;
        for (char *plus; (plus = strchr(alternative, '+'));)
            *plus = ' ';
        return test_format(t, "%s", alternative);
    }
    return "";
}

static void free_request(struct test *t, void *request)
{
    (void)t;
    device_request_free(request);
}

static VkResult try_device(struct test *t, struct way_in way)
{
    struct plan plan;
    struct text missing = {0};
    const char *needs =
        test_format(t, "%s %s", needs_of(t, way.bit), needs_of(t, way.prerequisite));
    bool resolved = plan_resolve(t->snapshot, needs, &plan, &missing);
    const char *reason = test_format(t, "needs %s", text_string(&missing));
    text_free(&missing);
    if (!resolved)
        test_skip(t, "%s", reason);

    struct device_request *request = NEW(t, struct device_request, 1);
    device_request_init(request, t->snapshot, &plan);
    test_defer(t, free_request, request);
    device_request_set(request, way.bit);
    if (way.prerequisite)
        device_request_set(request, way.prerequisite);

    VkDeviceCreateInfo info = request->info;
    VkPhysicalDeviceFeatures2 chained = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2,
                                         (void *)info.pNext};
    if (way.through_features_2) {
        chained.features = *info.pEnabledFeatures;
        info.pEnabledFeatures = NULL;
        info.pNext = &chained;
    }

    VkDevice device;
    VkResult result = t->vk->CreateDevice(t->physical_device, &info, NULL, &device);
    if (result == VK_SUCCESS)
        ((PFN_vkDestroyDevice)t->vk->GetInstanceProcAddr(t->instance, "vkDestroyDevice"))(device,
                                                                                          NULL);
    if (result == VK_ERROR_OUT_OF_HOST_MEMORY || result == VK_ERROR_OUT_OF_DEVICE_MEMORY)
        check_result(t, result, "vkCreateDevice");
    return result;
}

static void expect_creation(struct test *t, const struct api_feature *feature, struct way_in way,
                            bool supported)
{
    VkResult result = try_device(t, way);
    VkResult required = supported ? VK_SUCCESS : VK_ERROR_FEATURE_NOT_PRESENT;
    expect(t, result == required,
           "vkCreateDevice with %s in %s%s returned %s; required: %s (because the device reports "
           "it as %s)",
           feature->name, api_feature_structs[way.bit->struct_index].name,
           way.through_features_2 ? "2" : "", enum_name("VkResult", result),
           enum_name("VkResult", required), supported ? "VK_TRUE" : "VK_FALSE");
}

/* Asks for the feature through every struct in which the device reports it as `supported`. */
static void request_each_way(struct test *t, bool supported)
{
    const struct api_feature *feature = param_data(t, "feature");
    const char *prerequisite = prerequisite_of(feature);
    bool asked = false;
    for (uint32_t i = 0; i < feature->spelling_count; i++) {
        struct way_in way = {&feature->spellings[i]};
        const VkBool32 *reported = feature_bit(t->snapshot, way.bit);
        if (!reported || (*reported != VK_FALSE) != supported)
            continue;
        if (prerequisite && supported && !snapshot_has(t->snapshot, prerequisite))
            test_skip(t, "it cannot be enabled without %s", prerequisite);
        if (prerequisite)
            way.prerequisite = prerequisite_bit(t, prerequisite, way.bit->unified);
        expect_creation(t, feature, way, supported);
        way.through_features_2 = true;
        if (way.bit->struct_index == 0 &&
            snapshot_meets(t->snapshot, "VK_VERSION_1_1,VK_KHR_get_physical_device_properties2"))
            expect_creation(t, feature, way, supported);
        asked = true;
    }
    if (!asked)
        test_skip(t, "no struct of the device reports it as %s",
                  supported ? "VK_TRUE" : "VK_FALSE");
}

static void can_be_enabled(struct test *t)
{
    request_each_way(t, true);
}
CASE("features.{feature}.enable", can_be_enabled, .rule = "features",
     .axes = {{"feature", .generate = feature_variants}}, .no_device = true);

static void is_refused(struct test *t)
{
    request_each_way(t, false);
}
CASE("features.{feature}.refuse", is_refused, .rule = "features",
     .axes = {{"feature", .generate = feature_variants}}, .no_device = true);
