#include "expected/reporting/format_rules.h"

#include <string.h>

#include "expected/reporting/formula.h"

#define BUFFER_BITS                                                                                \
    (FORMAT_BIT(VERTEX_BUFFER) | FORMAT_BIT(UNIFORM_TEXEL_BUFFER) |                                \
     FORMAT_BIT(STORAGE_TEXEL_BUFFER) | FORMAT_BIT(STORAGE_TEXEL_BUFFER_ATOMIC) |                  \
     VK_FORMAT_FEATURE_ACCELERATION_STRUCTURE_VERTEX_BUFFER_BIT_KHR |                              \
     VK_FORMAT_FEATURE_2_ACCELERATION_STRUCTURE_RADIUS_BUFFER_BIT_NV)
#define WITHOUT_FORMAT_BITS                                                                        \
    (FORMAT_BIT(STORAGE_READ_WITHOUT_FORMAT) | FORMAT_BIT(STORAGE_WRITE_WITHOUT_FORMAT))
#define SHADING_RATE_BIT VK_FORMAT_FEATURE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR

enum mask { LINEAR, OPTIMAL, BUFFER, MASK_COUNT };
static const char *const mask_names[] = {"linearTilingFeatures", "optimalTilingFeatures",
                                         "bufferFeatures"};

static VkFormatFeatureFlags2 mask_of(const struct format_support *support, enum mask mask)
{
    return mask == LINEAR ? support->linear : mask == OPTIMAL ? support->optimal : support->buffer;
}

static struct phrase bit_names(VkFormatFeatureFlags2 bits)
{
    return flag_names("VkFormatFeatureFlagBits2", bits);
}

const char *compression_family(const struct api_format *format)
{
    if (strcmp(format->compression, "EAC") == 0)
        return "ETC2";
    if (strncmp(format->compression, "ASTC", 4) != 0)
        return format->compression;
    if (format->block_extent.depth > 1)
        return "ASTC_3D";
    return strstr(format->name, "SFLOAT") ? "ASTC_HDR" : "ASTC_LDR";
}

bool format_is_listed(const struct api_format *format, const char *list)
{
    const char *family = compression_family(format);
    char name[128];
    while (next_token(&list, " ", name, sizeof name))
        if (strcmp(name, format->name) == 0 || strcmp(name, family) == 0)
            return true;
    return false;
}

bool format_has_channel(const struct api_format *format, char channel)
{
    for (uint32_t i = 0; i < format->component_count; i++)
        if (format->components[i].channel == channel)
            return true;
    return false;
}

bool format_is_depth_or_stencil(const struct api_format *format)
{
    return format_has_channel(format, 'D') || format_has_channel(format, 'S');
}

bool format_needs_ycbcr_conversion(const struct api_format *format)
{
    return format->chroma || format->format == VK_FORMAT_R10X6G10X6B10X6A10X6_UNORM_4PACK16 ||
           format->format == VK_FORMAT_R12X4G12X4B12X4A12X4_UNORM_4PACK16;
}

bool format_is_freed_from_ycbcr(const struct snapshot *snapshot, const struct api_format *format)
{
    return format->format == VK_FORMAT_R10X6G10X6B10X6A10X6_UNORM_4PACK16 &&
           snapshot_has(snapshot, "formatRgba10x6WithoutYCbCrSampler");
}

bool format_can_be_queried(const struct snapshot *snapshot, const struct api_format *format)
{
    if (snapshot_has(snapshot, "maintenance5"))
        return true;
    if (format->plane_count == 2 && format->chroma == 444)
        return snapshot_meets(snapshot, "VK_VERSION_1_3,ycbcr2plane444Formats");
    return snapshot_meets(snapshot, format->provider);
}

bool has_wide_format_flags(const struct snapshot *snapshot)
{
    return snapshot_meets(snapshot, "VK_VERSION_1_3,VK_KHR_format_feature_flags2");
}

/* What a row asks of this format, as far as the device has the means to report it. */
static VkFormatFeatureFlags2 row_bits(const struct snapshot *snapshot,
                                      const struct mandatory_formats *row,
                                      const struct api_format *format)
{
    if (!format_is_listed(format, row->formats) || !formula_holds(snapshot, row->when))
        return 0;
    VkFormatFeatureFlags2 bits = row->bits;
    if (bits & FORMAT_BIT(SAMPLED_IMAGE) &&
        snapshot_meets(snapshot, "VK_VERSION_1_1,VK_KHR_maintenance1"))
        bits |= TRANSFER_BITS;
    return has_wide_format_flags(snapshot) ? bits : bits & NARROW_BITS;
}

VkFormatFeatureFlags2 mandatory_format_bits(const struct snapshot *snapshot,
                                            const struct api_format *format)
{
    VkFormatFeatureFlags2 bits = 0;
    for (size_t i = 0; i < mandatory_format_count; i++)
        if (!mandatory_formats[i].having && !mandatory_formats[i].doubtful)
            bits |= row_bits(snapshot, &mandatory_formats[i], format);
    return bits;
}

struct demand {
    enum severity severity;
    const char *rule, *reason;
};

static void demand_bits(struct findings *findings, const struct format_support *support,
                        enum mask mask, VkFormatFeatureFlags2 bits, struct demand demand)
{
    VkFormatFeatureFlags2 reported = mask_of(support, mask);
    if (bits)
        findings_grade(findings, demand.severity, !(bits & ~reported), demand.rule,
                       "%s of %s is 0x%llx; required but missing: %s (%s)", mask_names[mask],
                       support->format->name, (unsigned long long)reported,
                       bit_names(bits & ~reported).text, demand.reason);
}

static void forbid_bits(struct findings *findings, const struct format_support *support,
                        enum mask mask, VkFormatFeatureFlags2 bits, const char *reason)
{
    VkFormatFeatureFlags2 present = mask_of(support, mask) & bits;
    findings_require(findings, !present, "formats-properties", "%s of %s has %s; forbidden (%s)",
                     mask_names[mask], support->format->name, bit_names(present).text, reason);
}

void judge_mandatory_format(struct findings *findings, const struct snapshot *snapshot,
                            const struct format_support *support)
{
    for (size_t i = 0; i < mandatory_format_count; i++) {
        const struct mandatory_formats *row = &mandatory_formats[i];
        VkFormatFeatureFlags2 bits = row_bits(snapshot, row, support->format);
        if (!bits || row->having & ~support->optimal)
            continue;
        struct phrase reason = {""};
        phrase_append(&reason, "%s%s", row->when ? "because " : "",
                      condition_reason(snapshot, row->when).text);
        if (row->having)
            phrase_append(&reason, " and %s", bit_names(row->having).text);
        struct demand demand = {table_severity(snapshot, row->doubtful), row->rule, reason.text};
        demand_bits(findings, support, OPTIMAL, bits & ~BUFFER_BITS, demand);
        demand_bits(findings, support, BUFFER, bits & BUFFER_BITS, demand);
    }

    if (!snapshot_has(snapshot, "hostImageCopy") || format_is_depth_or_stencil(support->format))
        return;
    for (enum mask mask = LINEAR; mask <= OPTIMAL; mask++)
        if (mask_of(support, mask) & FORMAT_BIT(SAMPLED_IMAGE))
            demand_bits(findings, support, mask, FORMAT_BIT(HOST_IMAGE_TRANSFER),
                        (struct demand){SEVERITY_FAILURE, "features-required-format-support",
                                        "because hostImageCopy and it can be sampled"});
}

/* formats-properties. A mask with `bit` has at least one of `needs`. */
static void judge_implied_bits(struct findings *findings, const struct format_support *support,
                               enum mask mask)
{
    const struct {
        VkFormatFeatureFlags2 bit, needs;
        enum severity severity;
    } implied[] = {
        {FORMAT_BIT(SAMPLED_IMAGE_FILTER_LINEAR), FORMAT_BIT(SAMPLED_IMAGE) | FORMAT_BIT(BLIT_SRC)},
        {FORMAT_BIT(SAMPLED_IMAGE_FILTER_MINMAX), FORMAT_BIT(SAMPLED_IMAGE)},
        {VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_CUBIC_BIT_EXT, FORMAT_BIT(SAMPLED_IMAGE)},
        {FORMAT_BIT(SAMPLED_IMAGE_YCBCR_CONVERSION_CHROMA_RECONSTRUCTION_EXPLICIT),
         FORMAT_BIT(SAMPLED_IMAGE_YCBCR_CONVERSION_CHROMA_RECONSTRUCTION_EXPLICIT_FORCEABLE)},
        /* These are useless alone, but no sentence forbids them. */
        {FORMAT_BIT(STORAGE_IMAGE_ATOMIC), FORMAT_BIT(STORAGE_IMAGE), SEVERITY_WARNING},
        {FORMAT_BIT(STORAGE_TEXEL_BUFFER_ATOMIC), FORMAT_BIT(STORAGE_TEXEL_BUFFER),
         SEVERITY_WARNING},
        {FORMAT_BIT(COLOR_ATTACHMENT_BLEND),
         FORMAT_BIT(COLOR_ATTACHMENT) | VK_FORMAT_FEATURE_2_LINEAR_COLOR_ATTACHMENT_BIT_NV,
         SEVERITY_WARNING},
    };
    VkFormatFeatureFlags2 bits = mask_of(support, mask);
    for (size_t i = 0; i < LENGTH(implied); i++)
        if (bits & implied[i].bit)
            findings_grade(findings, implied[i].severity, bits & implied[i].needs,
                           "formats-properties",
                           "%s of %s is 0x%llx; required: one of %s (because %s)", mask_names[mask],
                           support->format->name, (unsigned long long)bits,
                           bit_names(implied[i].needs).text, bit_names(implied[i].bit).text);
}

static void judge_storage_access(struct findings *findings, const struct snapshot *snapshot,
                                 const struct format_support *support, enum mask mask)
{
    VkFormatFeatureFlags2 bits = mask_of(support, mask);
    if (!has_wide_format_flags(snapshot) || *support->format->spirv_format ||
        !(bits & (FORMAT_BIT(STORAGE_IMAGE) | FORMAT_BIT(STORAGE_TEXEL_BUFFER))))
        return;
    /* The rule speaks of the format, not of one mask; a note admits that older drivers break it. */
    VkFormatFeatureFlags2 anywhere = support->linear | support->optimal | support->buffer;
    findings_grade(findings,
                   conformance_is_below(snapshot, 1, 3, 9) ? SEVERITY_WARNING : SEVERITY_FAILURE,
                   anywhere & WITHOUT_FORMAT_BITS, "formats-without-shader-storage-format",
                   "%s of %s is 0x%llx; required: one of %s (because it is a storage format that "
                   "SPIR-V cannot name)",
                   mask_names[mask], support->format->name, (unsigned long long)bits,
                   bit_names(WITHOUT_FORMAT_BITS).text);
}

void judge_format_bits(struct findings *findings, const struct snapshot *snapshot,
                       const struct format_support *support)
{
    const struct api_format *format = support->format;
    bool subsampled = format->chroma == 420 || format->chroma == 422;
    for (enum mask mask = LINEAR; mask < MASK_COUNT; mask++) {
        judge_implied_bits(findings, support, mask);
        judge_storage_access(findings, snapshot, support, mask);
        if (mask != BUFFER && format->plane_count == 0)
            forbid_bits(findings, support, mask, FORMAT_BIT(DISJOINT), "it has a single plane");
        if (mask == BUFFER || format->components[0].numeric != NUMERIC_UINT)
            forbid_bits(findings, support, mask, SHADING_RATE_BIT, "only for UINT images");
        if (mask != LINEAR)
            forbid_bits(findings, support, mask, VK_FORMAT_FEATURE_2_LINEAR_COLOR_ATTACHMENT_BIT_NV,
                        "only for linear tiling");
        if (!subsampled && mask_of(support, mask) & FORMAT_BIT(COSITED_CHROMA_SAMPLES))
            demand_bits(findings, support, mask, FORMAT_BIT(MIDPOINT_CHROMA_SAMPLES),
                        (struct demand){SEVERITY_FAILURE, "formats-properties",
                                        "because it has Y'CbCr conversion and no downsampling"});
    }
    if (*format->compression || format_is_depth_or_stencil(format) ||
        (format_needs_ycbcr_conversion(format) && !format_is_freed_from_ycbcr(snapshot, format)))
        forbid_bits(findings, support, BUFFER, ~0ULL,
                    "it is a compressed, depth/stencil or Y'CbCr format");
}

void judge_format_choice(struct findings *findings, const struct snapshot *snapshot,
                         const struct format_choice *choice, const struct format_support *all)
{
    struct phrase gaps = {""};
    bool met = false;
    for (size_t i = 0; i < LENGTH(choice->lists) && choice->lists[i]; i++) {
        const struct format_support *gap = NULL;
        for (uint32_t j = 0; !gap && j < api_format_count; j++)
            if (format_is_listed(all[j].format, choice->lists[i]) && choice->bits & ~all[j].optimal)
                gap = &all[j];
        met |= !gap;
        if (gap)
            phrase_append(&gaps, "%s%s has 0x%llx", i ? ", " : "", gap->format->name,
                          (unsigned long long)gap->optimal);
    }
    findings_grade(findings, table_severity(snapshot, false), met, choice->rule,
                   "in optimalTilingFeatures %s; required: %s throughout one of these alternatives "
                   "(Vulkan 1.0)",
                   gaps.text, bit_names(choice->bits).text);
}

void judge_format_agreement(struct findings *findings, const struct format_support *reference,
                            const struct format_support *other, const char *other_query,
                            bool may_add)
{
    for (enum mask mask = LINEAR; mask < MASK_COUNT; mask++) {
        VkFormatFeatureFlags2 expected = mask_of(reference, mask), actual = mask_of(other, mask);
        VkFormatFeatureFlags2 wrong = may_add ? expected & ~actual : expected ^ actual;
        findings_require(findings, !wrong, other_query,
                         "%s of %s in %s is 0x%llx; required: %s0x%llx, as in VkFormatProperties "
                         "(they differ in %s)",
                         mask_names[mask], reference->format->name, other_query,
                         (unsigned long long)actual, may_add ? "at least " : "",
                         (unsigned long long)expected, bit_names(wrong).text);
    }
}
