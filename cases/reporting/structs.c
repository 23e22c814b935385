/* A query fills every member of each feature and property struct, and touches nothing else. */
#include "cases/reporting/reporting.h"
#include "expected/reporting/limit_rules.h"
#include "expected/reporting/property.h"

#define STRUCT_PREFIX "VkPhysicalDevice"
#define GUARD_SIZE 64
#define OTHER_JUNK (JUNK ^ 0xff)

struct struct_kind {
    const struct api_struct *table;
    uint32_t count;
    void *const *in_snapshot;
    bool features;
};

/* Runs the query with `chain`; `oldest` picks the Vulkan 1.0 command. Returns the unchained struct
 * of that index. */
static const void *run_query(struct test *t, const struct struct_kind *kind, size_t index,
                             void *chain, int junk, bool oldest)
{
    if (kind->features) {
        VkPhysicalDeviceFeatures2 *head = NEW(t, VkPhysicalDeviceFeatures2, 1);
        *head = (VkPhysicalDeviceFeatures2){VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, chain};
        memset(&head->features, junk, sizeof head->features);
        if (oldest)
            t->vk->GetPhysicalDeviceFeatures(t->physical_device, &head->features);
        else
            t->vk->GetPhysicalDeviceFeatures2(t->physical_device, head);
        expect(t,
               head->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2 && head->pNext == chain,
               "the query changed sType or pNext of VkPhysicalDeviceFeatures2");
        return &head->features;
    }
    VkPhysicalDeviceProperties2 *head = NEW(t, VkPhysicalDeviceProperties2, 1);
    *head = (VkPhysicalDeviceProperties2){VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, chain};
    memset(&head->properties, junk, sizeof head->properties);
    if (oldest)
        t->vk->GetPhysicalDeviceProperties(t->physical_device, &head->properties);
    else
        t->vk->GetPhysicalDeviceProperties2(t->physical_device, head);
    expect(t, head->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2 && head->pNext == chain,
           "the query changed sType or pNext of VkPhysicalDeviceProperties2");
    if (index == 0)
        return &head->properties.limits;
    return &head->properties.sparseProperties;
}

/* Another struct of the device, so that there is a link to lose. NULL if it has none. */
static VkBaseOutStructure *new_follower(struct test *t, const struct struct_kind *kind,
                                        size_t index)
{
    for (uint32_t i = 0; i < kind->count; i++) {
        if (i == index || !kind->in_snapshot[i] || !kind->table[i].structure_type)
            continue;
        VkBaseOutStructure *follower = test_allocate(t, kind->table[i].size);
        follower->sType = kind->table[i].structure_type;
        return follower;
    }
    return NULL;
}

static const char *query_struct(struct test *t, const struct struct_kind *kind, size_t index,
                                int junk, bool oldest)
{
    const struct api_struct *description = &kind->table[index];
    if (!description->structure_type)
        return run_query(t, kind, index, NULL, junk, oldest);

    char *values = test_allocate(t, description->size + GUARD_SIZE), guard[GUARD_SIZE];
    memset(values, junk, description->size + GUARD_SIZE);
    memset(guard, junk, sizeof guard);
    for (uint32_t i = 0; i < description->member_count; i++)
        if (description->members[i].type == VALUE_POINTER)
            memset(values + description->members[i].offset, 0, sizeof(void *));
    VkBaseOutStructure *base = (VkBaseOutStructure *)values,
                       *follower = new_follower(t, kind, index);
    *base = (VkBaseOutStructure){description->structure_type, follower};

    run_query(t, kind, index, base, junk, false);
    expect(t, base->sType == description->structure_type && base->pNext == follower,
           "the query changed sType or pNext of %s; required: both left alone", description->name);
    expect_bytes(t, values + description->size, guard, sizeof guard, "the bytes after %s",
                 description->name);
    return values;
}

/* A member that was not written differs between two queries that started from different junk. */
static void expect_filled(struct test *t, const struct struct_kind *kind, size_t index, bool oldest)
{
    const struct api_struct *description = &kind->table[index];
    test_doing(t, "vkGetPhysicalDevice%s%s", kind->features ? "Features" : "Properties",
               oldest ? "" : "2");
    const char *first = query_struct(t, kind, index, JUNK, oldest);
    const char *second = query_struct(t, kind, index, OTHER_JUNK, oldest);
    for (uint32_t i = 0; i < description->member_count; i++) {
        const struct api_member *member = &description->members[i];
        const char *value = first + member->offset;
        const char *before = (const char *)kind->in_snapshot[index] + member->offset;
        const char *name = test_format(t, "%s::%s", description->name, member->name);
        if (!member_is_defined(description, member, first) ||
            !expect(t, member_equal(member, value, second + member->offset),
                    "%s was not written; required: every member is filled in", name))
            continue;
        expect(t, member_equal(member, value, before),
               "%s is %s; required: %s, as in the first query of the device", name,
               member_words(member, value).text, member_words(member, before).text);
        if (member->type == VALUE_BOOL)
            expect(t, member_number(member, value, 0) <= VK_TRUE, "%s is %s; required: 0 or 1",
                   name, member_words(member, value).text);
        if (member->type == VALUE_TEXT)
            expect(t, memchr(value, 0, member->element_count), "%s has no terminator", name);
    }
}

static void expect_struct_filled(struct test *t, struct struct_kind kind)
{
    const struct api_struct *description = param_data(t, "struct");
    size_t index = (size_t)(description - kind.table);
    if (!kind.in_snapshot[index])
        test_skip(t, "needs %s", condition_words(description->provider).text);
    if (!description->structure_type)
        expect_filled(t, &kind, index, true);
    if (snapshot_meets(t->snapshot, "VK_VERSION_1_1,VK_KHR_get_physical_device_properties2"))
        expect_filled(t, &kind, index, false);
}

static const struct variant *feature_struct_variants(void)
{
    static struct variant variants[API_FEATURE_STRUCT_COUNT + 1];
    return variants_of_rows(variants, api_feature_structs, api_feature_struct_count,
                            sizeof *api_feature_structs, STRUCT_PREFIX);
}

static const struct variant *property_struct_variants(void)
{
    static struct variant variants[API_PROPERTY_STRUCT_COUNT + 1];
    return variants_of_rows(variants, api_property_structs, api_property_struct_count,
                            sizeof *api_property_structs, STRUCT_PREFIX);
}

static void features_are_filled(struct test *t)
{
    expect_struct_filled(t, (struct struct_kind){api_feature_structs, api_feature_struct_count,
                                                 t->snapshot->feature_structs, .features = true});
}
CASE("features.structs.{struct}.filled", features_are_filled,
     .rule = "vkGetPhysicalDeviceFeatures2",
     .axes = {{"struct", .generate = feature_struct_variants}}, .no_device = true);

static void properties_are_filled(struct test *t)
{
    expect_struct_filled(t, (struct struct_kind){api_property_structs, api_property_struct_count,
                                                 t->snapshot->property_structs});
}
CASE("limits.required.structs.{struct}.filled", properties_are_filled,
     .rule = "vkGetPhysicalDeviceProperties2",
     .axes = {{"struct", .generate = property_struct_variants}}, .no_device = true);

static bool shares_properties(const struct test_case *test_case)
{
    return property_struct_has_twin(case_variant(test_case, "struct")->data);
}

static void properties_agree(struct test *t)
{
    struct findings *findings = findings_begin(t);
    judge_property_agreement(findings, t->snapshot, param_data(t, "struct"));
    findings_end(t, findings, "the device does not report these properties in two structs");
}
CASE("limits.required.structs.{struct}.agrees", properties_agree, .rule = "limits",
     .axes = {{"struct", .generate = property_struct_variants}}, .where = shares_properties,
     .no_device = true);

static void identity_agrees(struct test *t)
{
    const VkPhysicalDeviceProperties *oldest = &t->snapshot->properties;
    VkPhysicalDeviceProperties2 query = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2};
    memset(&query.properties, JUNK, sizeof query.properties);
    t->vk->GetPhysicalDeviceProperties2(t->physical_device, &query);
    const VkPhysicalDeviceProperties *newer = &query.properties;

    test_doing(t, "comparing vkGetPhysicalDeviceProperties2 with vkGetPhysicalDeviceProperties");
    expect_equal(t, newer->apiVersion, oldest->apiVersion, "apiVersion");
    expect_equal(t, newer->driverVersion, oldest->driverVersion, "driverVersion");
    expect_equal(t, newer->vendorID, oldest->vendorID, "vendorID");
    expect_equal(t, newer->deviceID, oldest->deviceID, "deviceID");
    expect_equal(t, newer->deviceType, oldest->deviceType, "deviceType");
    expect_bytes(t, newer->deviceName, oldest->deviceName,
                 strnlen(oldest->deviceName, sizeof oldest->deviceName - 1) + 1, "deviceName");
    expect_bytes(t, newer->pipelineCacheUUID, oldest->pipelineCacheUUID, VK_UUID_SIZE,
                 "pipelineCacheUUID");
}
CASE("limits.required.structs.Properties.agrees", identity_agrees,
     .rule = "vkGetPhysicalDeviceProperties2", .needs = HAS_QUERY_2, .no_device = true);
