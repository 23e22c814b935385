/* The feature bits of each format. */
#include "cases/reporting/reporting.h"

#define PER_FORMAT .axes = {{"format", .generate = format_variants}}, .no_device = true

static void has_mandatory_bits(struct test *t)
{
    struct format_support support = query_format_support(t, queried_format(t));
    struct findings *findings = findings_begin(t);
    judge_mandatory_format(findings, t->snapshot, &support);
    findings_end(t, findings, "nothing is required of this format on this device");
}
CASE("formats.required.{format}.mandatory", has_mandatory_bits,
     .rule = "features-required-format-support", PER_FORMAT);

static void bits_fit_together(struct test *t)
{
    struct format_support support = query_format_support(t, queried_format(t));
    struct findings *findings = findings_begin(t);
    judge_format_bits(findings, t->snapshot, &support);
    findings_end(t, findings, "no rule applies");
}
CASE("formats.required.{format}.bits", bits_fit_together, .rule = "formats-properties", PER_FORMAT);

#define SUPPORT_OF(format, s)                                                                      \
    (&(struct format_support){format, (s).linearTilingFeatures, (s).optimalTilingFeatures,         \
                              (s).bufferFeatures})

static void queries_agree(struct test *t)
{
    const struct api_format *format = queried_format(t);
    struct findings *findings = findings_begin(t);
    /* Each answer starts out differently, so a mask that is not written cannot agree. */
    VkFormatProperties oldest;
    memset(&oldest, JUNK, sizeof oldest);
    t->vk->GetPhysicalDeviceFormatProperties(t->physical_device, format->format, &oldest);

    const VkFormatFeatureFlags2 junk = 1ULL << 63;
    VkFormatProperties3 wide = {VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3, NULL, junk, junk, junk};
    void *chain = has_wide_format_flags(t->snapshot) ? &wide : NULL;
    VkFormatProperties2 newer = {VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_2, chain, {~0U, ~0U, ~0U}};
    t->vk->GetPhysicalDeviceFormatProperties2(t->physical_device, format->format, &newer);

    judge_format_agreement(findings, SUPPORT_OF(format, oldest),
                           SUPPORT_OF(format, newer.formatProperties), "VkFormatProperties2",
                           false);
    findings_require(findings, newer.pNext == chain && !wide.pNext, "VkFormatProperties2",
                     "the query changed the pNext chain; required: left alone");
    if (chain) {
        judge_format_agreement(findings, SUPPORT_OF(format, oldest), SUPPORT_OF(format, wide),
                               "VkFormatProperties3", true);
        findings_require(findings,
                         wide.linearTilingFeatures != junk && wide.optimalTilingFeatures != junk &&
                             wide.bufferFeatures != junk,
                         "VkFormatProperties3", "a mask of VkFormatProperties3 was not written");
    }
    findings_end(t, findings, "no rule applies");
}
CASE("formats.required.{format}.queries", queries_agree, .rule = "VkFormatProperties3",
     .needs = HAS_QUERY_2, PER_FORMAT);

static const struct variant *choice_variants(void)
{
    static struct variant *variants;
    variants = must_allocate((format_choice_count + 1) * sizeof *variants);
    return variants_of_rows(variants, format_choices, format_choice_count, sizeof *format_choices,
                            "");
}

static void one_alternative_is_supported(struct test *t)
{
    struct format_support *all = NEW(t, struct format_support, api_format_count);
    for (uint32_t i = 0; i < api_format_count; i++)
        all[i] = query_format_support(t, &api_formats[i]);
    struct findings *findings = findings_begin(t);
    judge_format_choice(findings, t->snapshot, param_data(t, "choice"), all);
    findings_end(t, findings, "no rule applies");
}
CASE("formats.required.one_of.{choice}", one_alternative_is_supported,
     .rule = "features-required-format-support", .axes = {{"choice", .generate = choice_variants}},
     .no_device = true);
