/* The values of limits and other properties. */
#include "cases/reporting/reporting.h"
#include "expected/reporting/limit_rules.h"
#include "expected/reporting/property.h"

#define NOT_REPORTED "the device does not report this limit"

/* Adds the limit to a zero-ended list, unless it is there or the headers do not know it. */
static void add_limit(struct variant *variants, const char *limit)
{
    const char *name = property_member_name(limit);
    while (variants->name && strcmp(variants->name, name) != 0)
        variants++;
    if (!variants->name && property_next(limit, &(struct property){0}))
        variants->name = name;
}

static const struct variant *bounded_limits(void)
{
    const struct limit_table tables[] = {core_limits, extension_limits, recent_limits};
    static struct variant *variants;
    variants =
        must_allocate((tables[0].count + tables[1].count + tables[2].count + 1) * sizeof *variants);
    for (size_t i = 0; i < LENGTH(tables); i++)
        for (size_t j = 0; j < tables[i].count; j++)
            add_limit(variants, tables[i].rows[j].limit);
    return variants;
}

static const struct variant *related_limits(void)
{
    static struct variant *variants;
    variants =
        must_allocate((limit_relation_count + recent_limit_relation_count + 1) * sizeof *variants);
    for (size_t i = 0; i < limit_relation_count; i++)
        add_limit(variants, limit_relations[i].limit);
    for (size_t i = 0; i < recent_limit_relation_count; i++)
        add_limit(variants, recent_limit_relations[i].limit);
    return variants;
}

static void meets_its_bound(struct test *t)
{
    struct findings *findings = findings_begin(t);
    judge_required_limit(findings, t->snapshot, param_name(t, "limit"));
    findings_end(t, findings, NOT_REPORTED);
}
CASE("limits.required.{limit}.bound", meets_its_bound, .rule = "limits-required",
     .axes = {{"limit", .generate = bounded_limits}}, .no_device = true);

static void fits_with_the_others(struct test *t)
{
    struct findings *findings = findings_begin(t);
    judge_limit_relations(findings, t->snapshot, param_name(t, "limit"));
    findings_end(t, findings, NOT_REPORTED ", or no rule about it applies");
}
CASE("limits.required.{limit}.relations", fits_with_the_others, .rule = "limits",
     .axes = {{"limit", .generate = related_limits}}, .no_device = true);

static void timestamps_are_wide_enough(struct test *t)
{
    struct findings *findings = findings_begin(t);
    judge_timestamp_bits(findings, t->snapshot);
    findings_end(t, findings, "the device has no queues");
}
CASE("limits.required.timestampComputeAndGraphics.queues", timestamps_are_wide_enough,
     .rule = "limits-timestampComputeAndGraphics", .no_device = true);

static void grids_follow_sample_counts(struct test *t)
{
    struct findings *findings = findings_begin(t);
    for (uint32_t samples = 1; samples <= VK_SAMPLE_COUNT_64_BIT; samples *= 2) {
        VkMultisamplePropertiesEXT answer = {VK_STRUCTURE_TYPE_MULTISAMPLE_PROPERTIES_EXT};
        /* Whichever of the two the rule does not allow, so that an unwritten grid shows. */
        const VkPhysicalDeviceSampleLocationsPropertiesEXT *device =
            test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SAMPLE_LOCATIONS_PROPERTIES_EXT);
        memset(&answer.maxSampleLocationGridSize,
               device->sampleLocationSampleCounts & samples ? 0 : JUNK, sizeof(VkExtent2D));
        t->vk->GetPhysicalDeviceMultisamplePropertiesEXT(t->physical_device, samples, &answer);
        judge_sample_location_grid(findings, t->snapshot, samples,
                                   answer.maxSampleLocationGridSize);
    }
    findings_end(t, findings, NOT_REPORTED);
}
CASE("limits.required.maxSampleLocationGridSize.multisample", grids_follow_sample_counts,
     .rule = "limits-multisample", .needs = "VK_EXT_sample_locations", .no_device = true);

/* The two layout lists of one struct. */
struct layout_lists {
    void *query;
    uint32_t *counts[2];
    VkImageLayout **layouts[2];
};
#define LAYOUT_LISTS(s)                                                                            \
    (struct layout_lists)                                                                          \
    {                                                                                              \
        &(s), {&(s).copySrcLayoutCount, &(s).copyDstLayoutCount},                                  \
        {                                                                                          \
            &(s).pCopySrcLayouts, &(s).pCopyDstLayouts                                             \
        }                                                                                          \
    }

static void expect_general_layout(struct test *t, struct layout_lists lists)
{
    static const char *const names[] = {"pCopySrcLayouts", "pCopyDstLayouts"};
    VkPhysicalDeviceProperties2 query = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
                                         lists.query};
    t->vk->GetPhysicalDeviceProperties2(t->physical_device, &query);
    const uint32_t counts[] = {*lists.counts[0], *lists.counts[1]};
    for (int i = 0; i < 2; i++)
        *lists.layouts[i] = NEW(t, VkImageLayout, ++*lists.counts[i]);
    t->vk->GetPhysicalDeviceProperties2(t->physical_device, &query);

    for (int i = 0; i < 2; i++) {
        bool found = false;
        for (uint32_t j = 0; j < counts[i]; j++)
            found |= (*lists.layouts[i])[j] == VK_IMAGE_LAYOUT_GENERAL;
        expect_equal(t, *lists.counts[i], counts[i], "the count of %s, given spare room", names[i]);
        expect(t, found, "%s lacks VK_IMAGE_LAYOUT_GENERAL; required (because hostImageCopy)",
               names[i]);
    }
}

static void host_copies_take_general_layout(struct test *t)
{
    VkPhysicalDeviceHostImageCopyProperties small = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_HOST_IMAGE_COPY_PROPERTIES};
    VkPhysicalDeviceVulkan14Properties unified = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_PROPERTIES};
    test_doing(t, "reading VkPhysicalDeviceHostImageCopyProperties");
    expect_general_layout(t, LAYOUT_LISTS(small));
    test_doing(t, "reading VkPhysicalDeviceVulkan14Properties");
    if (snapshot_properties(t->snapshot, unified.sType))
        expect_general_layout(t, LAYOUT_LISTS(unified));
}
CASE("limits.required.host_copy_layouts", host_copies_take_general_layout,
     .rule = "VkPhysicalDeviceHostImageCopyProperties", .needs = "hostImageCopy",
     .no_device = true);
