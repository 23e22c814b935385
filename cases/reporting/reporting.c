#include "cases/reporting/reporting.h"

/* One defect can show in thousands of queries. */
#define MAX_SHOWN 10

struct case_findings {
    struct findings findings;
    struct test *t;
};

static void report(void *context, enum severity severity, const char *rule, const char *message)
{
    struct case_findings *sink = context;
    struct test *t = sink->t;
    bool failure = severity == SEVERITY_FAILURE;
    if ((failure ? sink->findings.failures : sink->findings.warnings) > MAX_SHOWN)
        return;
    test_rule(t, test_format(t, "%s", rule));
    if (failure)
        expect(t, false, "%s", message);
    else
        test_warn(t, "%s", message);
}

struct findings *findings_begin(struct test *t)
{
    struct case_findings *sink = NEW(t, struct case_findings, 1);
    *sink = (struct case_findings){{.report = report, .context = sink}, t};
    return &sink->findings;
}

void findings_end(struct test *t, const struct findings *findings, const char *reason)
{
    if (!findings->checks)
        test_skip(t, "%s", reason);
    if (findings->failures > MAX_SHOWN || findings->warnings > MAX_SHOWN)
        test_note(t, "of %u checks, %u failed and %u gave a warning", findings->checks,
                  findings->failures, findings->warnings);
    /* The framework has only heard of the findings, not of the checks that held. */
    if (!findings->failures)
        expect(t, findings->checks > 0, "no rule was applied");
}

const struct variant *variants_of_rows(struct variant *variants, const void *rows, size_t count,
                                       size_t row_size, const char *prefix)
{
    for (size_t i = 0; i < count; i++) {
        const char *const *row = (const void *)((const char *)rows + i * row_size);
        variants[i] = (struct variant){*row + strlen(prefix), .data = row};
    }
    variants[count] = (struct variant){0};
    return variants;
}

const struct variant *feature_variants(void)
{
    static struct variant variants[API_FEATURE_COUNT + 1];
    return variants_of_rows(variants, api_features, api_feature_count, sizeof *api_features, "");
}

const struct variant *format_variants(void)
{
    static struct variant *variants;
    if (!variants) {
        variants = must_allocate((api_format_count + 1) * sizeof *variants);
        for (uint32_t i = 0; i < api_format_count; i++)
            variants[i] = (struct variant){api_formats[i].name, .data = &api_formats[i]};
    }
    return variants;
}

const struct api_format *queried_format(struct test *t)
{
    const struct api_format *format = param_data(t, "format");
    if (!format_can_be_queried(t->snapshot, format))
        test_skip(t, "the format needs %s", condition_words(format->provider).text);
    return format;
}

struct format_support query_format_support(struct test *t, const struct api_format *format)
{
    if (!format_can_be_queried(t->snapshot, format))
        return (struct format_support){format};
    VkFormatProperties narrow = {0};
    t->vk->GetPhysicalDeviceFormatProperties(t->physical_device, format->format, &narrow);
    VkFormatProperties3 wide = {VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3};
    if (has_wide_format_flags(t->snapshot))
        t->vk->GetPhysicalDeviceFormatProperties2(
            t->physical_device, format->format,
            &(VkFormatProperties2){VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_2, &wide});
    /* The low bits come from the oldest query; the `queries` cases hold the others to it. */
    return (struct format_support){
        format, narrow.linearTilingFeatures | (wide.linearTilingFeatures & ~NARROW_BITS),
        narrow.optimalTilingFeatures | (wide.optimalTilingFeatures & ~NARROW_BITS),
        narrow.bufferFeatures | (wide.bufferFeatures & ~NARROW_BITS)};
}

static void skip_if_out_of_memory(struct test *t, VkResult result)
{
    if (result == VK_ERROR_OUT_OF_HOST_MEMORY || result == VK_ERROR_OUT_OF_DEVICE_MEMORY)
        check_result(t, result, "vkGetPhysicalDeviceImageFormatProperties");
}

void query_image(struct test *t, struct image_query *query)
{
    memset(&query->properties, JUNK, sizeof query->properties);
    query->result = t->vk->GetPhysicalDeviceImageFormatProperties(
        t->physical_device, query->format->format, query->type, query->tiling, query->usage,
        query->flags, &query->properties);
    skip_if_out_of_memory(t, query->result);
}

void query_image_2(struct test *t, struct image_query *query, const void *input, void *output)
{
    const VkPhysicalDeviceImageFormatInfo2 info = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_FORMAT_INFO_2,
        input,
        query->format->format,
        query->type,
        query->tiling,
        query->usage,
        query->flags};
    VkImageFormatProperties2 answer = {VK_STRUCTURE_TYPE_IMAGE_FORMAT_PROPERTIES_2, output};
    memset(&answer.imageFormatProperties, JUNK, sizeof answer.imageFormatProperties);
    query->result =
        t->vk->GetPhysicalDeviceImageFormatProperties2(t->physical_device, &info, &answer);
    query->properties = answer.imageFormatProperties;
    skip_if_out_of_memory(t, query->result);
}

void for_each_format(struct test *t,
                     void (*judge)(struct test *, struct findings *, const struct format_support *),
                     const char *reason_to_skip)
{
    struct findings *findings = findings_begin(t);
    for (uint32_t i = 0; i < api_format_count; i++) {
        if (!format_can_be_queried(t->snapshot, &api_formats[i]))
            continue;
        struct format_support support = query_format_support(t, &api_formats[i]);
        judge(t, findings, &support);
        findings->describe = NULL;
    }
    findings_end(t, findings, reason_to_skip);
}
