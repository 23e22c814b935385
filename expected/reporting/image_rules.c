#include "expected/reporting/image_rules.h"

#include <stdio.h>
#include <string.h>

#define RULE "VkImageFormatProperties"
#define TRANSFER_USAGES (VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT)
#define ATTACHMENT_BITS (FORMAT_BIT(COLOR_ATTACHMENT) | FORMAT_BIT(DEPTH_STENCIL_ATTACHMENT))
#define SPARSE_FLAGS                                                                               \
    (VK_IMAGE_CREATE_SPARSE_BINDING_BIT | VK_IMAGE_CREATE_SPARSE_RESIDENCY_BIT |                   \
     VK_IMAGE_CREATE_SPARSE_ALIASED_BIT)
/* format-feature-dependent-usage-flags */
#define DEPENDENT_USAGES                                                                           \
    (VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_STORAGE_BIT |                                     \
     VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT |           \
     VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT |                                                         \
     VK_IMAGE_USAGE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR)
#define MAP_USAGES                                                                                 \
    (VK_IMAGE_USAGE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR |                                     \
     VK_IMAGE_USAGE_FRAGMENT_DENSITY_MAP_BIT_EXT)

static void describe_query(const void *subject, char *text, size_t size)
{
    const struct image_query *query = subject;
    snprintf(text, size, "%s, %s, %s, usage %.400s, flags %.300s: ", query->format->name,
             enum_name("VkImageType", query->type), enum_name("VkImageTiling", query->tiling),
             flag_names("VkImageUsageFlagBits", query->usage).text,
             flag_names("VkImageCreateFlagBits", query->flags).text);
}

void findings_about_image(struct findings *findings, const struct image_query *query)
{
    findings->describe = describe_query;
    findings->subject = query;
}

static struct phrase answer_words(const struct image_query *query)
{
    const VkImageFormatProperties *p = &query->properties;
    struct phrase words = {""};
    phrase_append(&words, "%s with %ux%ux%u, %u levels, %u layers, sample counts 0x%x, size %llu",
                  enum_name("VkResult", query->result), p->maxExtent.width, p->maxExtent.height,
                  p->maxExtent.depth, p->maxMipLevels, p->maxArrayLayers, p->sampleCounts,
                  (unsigned long long)p->maxResourceSize);
    return words;
}

/* Whether `a` allows everything that `b` does. */
static bool allows_as_much(const VkImageFormatProperties *a, const VkImageFormatProperties *b)
{
    return a->maxExtent.width >= b->maxExtent.width && a->maxExtent.height >= b->maxExtent.height &&
           a->maxExtent.depth >= b->maxExtent.depth && a->maxMipLevels >= b->maxMipLevels &&
           a->maxArrayLayers >= b->maxArrayLayers && !(b->sampleCounts & ~a->sampleCounts) &&
           a->maxResourceSize >= b->maxResourceSize;
}

VkImageUsageFlags usages_allowed_by(const struct snapshot *snapshot, VkFormatFeatureFlags2 bits)
{
    const VkFormatFeatureFlags2 linear_color = VK_FORMAT_FEATURE_2_LINEAR_COLOR_ATTACHMENT_BIT_NV;
    const struct {
        VkFormatFeatureFlags2 bits;
        VkImageUsageFlags usage;
    } pairs[] = {
        {FORMAT_BIT(TRANSFER_SRC), VK_IMAGE_USAGE_TRANSFER_SRC_BIT},
        {FORMAT_BIT(TRANSFER_DST), VK_IMAGE_USAGE_TRANSFER_DST_BIT},
        {FORMAT_BIT(SAMPLED_IMAGE), VK_IMAGE_USAGE_SAMPLED_BIT},
        {FORMAT_BIT(STORAGE_IMAGE), VK_IMAGE_USAGE_STORAGE_BIT},
        {FORMAT_BIT(COLOR_ATTACHMENT) | linear_color, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT},
        {FORMAT_BIT(DEPTH_STENCIL_ATTACHMENT), VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT},
        {ATTACHMENT_BITS | linear_color, VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT},
        {VK_FORMAT_FEATURE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR,
         VK_IMAGE_USAGE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR},
        {VK_FORMAT_FEATURE_FRAGMENT_DENSITY_MAP_BIT_EXT,
         VK_IMAGE_USAGE_FRAGMENT_DENSITY_MAP_BIT_EXT},
    };
    /* Plain Vulkan 1.0 has no transfer bits: every supported format can be copied. */
    bool implied = bits && !snapshot_meets(snapshot, "VK_VERSION_1_1,VK_KHR_maintenance1");
    VkImageUsageFlags usages = implied ? TRANSFER_USAGES : 0;
    for (size_t i = 0; i < LENGTH(pairs); i++)
        if (bits & pairs[i].bits)
            usages |= pairs[i].usage;
    return usages;
}

struct format_usages format_usages(const struct snapshot *snapshot,
                                   const struct format_support *support)
{
    /* A mandatory bit that is missing is a finding about the format, not about each query. */
    VkFormatFeatureFlags2 mandatory =
        mandatory_format_bits(snapshot, support->format) & support->optimal;
    return (struct format_usages){usages_allowed_by(snapshot, support->linear),
                                  usages_allowed_by(snapshot, support->optimal),
                                  usages_allowed_by(snapshot, mandatory) & ~MAP_USAGES, *support};
}

/* Whether the mandatory tables speak for this type of image, with these flags. */
static bool tables_cover(const struct image_query *query)
{
    const struct api_format *format = query->format;
    const char *family = compression_family(format);
    VkImageCreateFlags flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT | VK_IMAGE_CREATE_ALIAS_BIT |
                               VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT;
    if (format_needs_ycbcr_conversion(format))
        return query->type == VK_IMAGE_TYPE_2D && !query->flags;
    if (!*family)
        flags |= VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT;
    if (query->flags & ~flags)
        return false;
    if (strcmp(family, "ASTC_3D") == 0)
        return query->type == VK_IMAGE_TYPE_3D;
    if (strcmp(family, "BC") == 0)
        return query->type != VK_IMAGE_TYPE_1D;
    return query->type == VK_IMAGE_TYPE_2D || !(*family || format_is_depth_or_stencil(format));
}

void judge_image_support(struct findings *findings, const struct snapshot *snapshot,
                         const struct format_usages *usages, const struct image_query *query)
{
    bool optimal = query->tiling == VK_IMAGE_TILING_OPTIMAL;
    VkFormatFeatureFlags2 bits = optimal ? usages->support.optimal : usages->support.linear;
    VkImageUsageFlags allowed = optimal ? usages->optimal : usages->linear;
    findings_about_image(findings, query);

    if (query->result == VK_SUCCESS) {
        if (!(query->flags & VK_IMAGE_CREATE_EXTENDED_USAGE_BIT))
            findings_require(findings, bits && !(query->usage & DEPENDENT_USAGES & ~allowed),
                             "format-feature-dependent-usage-flags",
                             "VK_SUCCESS; required: VK_ERROR_FORMAT_NOT_SUPPORTED (because the "
                             "format's features, 0x%llx, do not allow that usage)",
                             (unsigned long long)bits);
        return;
    }
    if (!optimal || query->usage & ~allowed)
        return;

    if (!(query->usage & ~usages->mandatory) && tables_cover(query)) {
        bool waived = query->flags & VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT &&
                      snapshot_has(snapshot, "VK_KHR_portability_subset") &&
                      !snapshot_has(snapshot, "imageView2DOn3DImage");
        findings_grade(findings, table_severity(snapshot, false), waived,
                       "features-required-format-support",
                       "%s; required: VK_SUCCESS (because that usage of the format is mandatory)",
                       enum_name("VkResult", query->result));
    } else if (query->type == VK_IMAGE_TYPE_2D && !query->flags &&
               !(query->usage & (query->usage - 1)) && query->format->block_extent.depth == 1) {
        /* For an optional format, nothing says which image type has to work. */
        findings_grade(findings, SEVERITY_WARNING, false, "formats-properties",
                       "%s, although the format's features, 0x%llx, offer that usage",
                       enum_name("VkResult", query->result), (unsigned long long)bits);
    }
}

void judge_image_extent(struct findings *findings, const struct snapshot *snapshot,
                        const struct image_query *query)
{
    const VkPhysicalDeviceLimits *limits = &snapshot->properties.limits;
    uint32_t least = limits->maxImageDimension2D, axes = 2;
    const char *limit = "maxImageDimension2D";
    if (query->type == VK_IMAGE_TYPE_1D) {
        least = limits->maxImageDimension1D, axes = 1, limit = "maxImageDimension1D";
    } else if (query->type == VK_IMAGE_TYPE_3D) {
        least = limits->maxImageDimension3D, axes = 3, limit = "maxImageDimension3D";
    } else if (query->flags & VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT) {
        least = limits->maxImageDimensionCube, limit = "maxImageDimensionCube";
    }
    findings_about_image(findings, query);
    VkExtent3D extent = query->properties.maxExtent;
    bool holds = extent.width >= least &&
                 (axes > 1 ? extent.height >= least : extent.height == 1) &&
                 (axes > 2 ? extent.depth >= least : extent.depth == 1);
    findings_require(
        findings, holds, "features-extentperimagetype",
        "maxExtent is %ux%ux%u; required: at least %u (%s) on the type's %u axes, and 1 "
        "on any other",
        extent.width, extent.height, extent.depth, least, limit, axes);
}

static void judge_levels_and_layers(struct findings *findings, const VkPhysicalDeviceLimits *limits,
                                    const struct image_query *query)
{
    const VkImageFormatProperties *p = &query->properties;
    bool restricted =
        query->tiling != VK_IMAGE_TILING_OPTIMAL || format_needs_ycbcr_conversion(query->format);

    uint32_t chain = 0;
    for (uint32_t bits = p->maxExtent.width | p->maxExtent.height | p->maxExtent.depth; bits;
         bits >>= 1)
        chain++;
    bool one_level =
        restricted || query->external || query->flags & VK_IMAGE_CREATE_SUBSAMPLED_BIT_EXT;
    findings_require(findings, p->maxMipLevels == chain || (one_level && p->maxMipLevels == 1),
                     RULE, "maxMipLevels is %u; required: %u (the full chain of maxExtent)%s",
                     p->maxMipLevels, chain, one_level ? ", or 1" : "");

    bool modifier = query->tiling == VK_IMAGE_TILING_DRM_FORMAT_MODIFIER_EXT;
    bool one_layer = restricted || query->type == VK_IMAGE_TYPE_3D;
    uint32_t layers = modifier ? 1 : limits->maxImageArrayLayers;
    findings_require(findings, p->maxArrayLayers >= layers || (one_layer && p->maxArrayLayers == 1),
                     RULE, "maxArrayLayers is %u; required: at least %u%s%s", p->maxArrayLayers,
                     layers, modifier ? "" : " (maxImageArrayLayers)",
                     one_layer && !modifier ? ", or 1" : "");
}

/* The intersection of the device's sample count limits for the usages asked. */
static VkSampleCountFlags promised_sample_counts(const struct snapshot *snapshot,
                                                 const struct image_query *query)
{
    const VkPhysicalDeviceLimits *limits = &snapshot->properties.limits;
    const VkPhysicalDeviceVulkan12Properties *core_1_2 =
        snapshot_properties(snapshot, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES);
    enum numeric_format numeric = query->format->components[0].numeric;
    bool depth = format_has_channel(query->format, 'D');
    bool stencil = format_has_channel(query->format, 'S');
    bool integer = !depth && !stencil && (numeric == NUMERIC_UINT || numeric == NUMERIC_SINT);
    bool color = !depth && !stencil && !integer;
    const struct {
        VkImageUsageFlags usage;
        bool applies;
        VkSampleCountFlags counts;
    } promises[] = {
        {VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, color, limits->framebufferColorSampleCounts},
        {VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, integer,
         core_1_2 ? core_1_2->framebufferIntegerColorSampleCounts : VK_SAMPLE_COUNT_1_BIT},
        {VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, depth, limits->framebufferDepthSampleCounts},
        {VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, stencil,
         limits->framebufferStencilSampleCounts},
        {VK_IMAGE_USAGE_SAMPLED_BIT, color, limits->sampledImageColorSampleCounts},
        {VK_IMAGE_USAGE_SAMPLED_BIT, integer, limits->sampledImageIntegerSampleCounts},
        {VK_IMAGE_USAGE_SAMPLED_BIT, depth, limits->sampledImageDepthSampleCounts},
        {VK_IMAGE_USAGE_SAMPLED_BIT, stencil, limits->sampledImageStencilSampleCounts},
        {VK_IMAGE_USAGE_STORAGE_BIT, true, limits->storageImageSampleCounts},
    };
    VkSampleCountFlags counts = ~0U;
    for (size_t i = 0; i < LENGTH(promises); i++)
        if (query->usage & promises[i].usage && promises[i].applies)
            counts &= promises[i].counts;
    return (counts == ~0U ? 0 : counts) | VK_SAMPLE_COUNT_1_BIT;
}

/* Why the image can only have one sample, or NULL. */
static const char *single_sample_reason(const struct format_support *support,
                                        const struct image_query *query)
{
    if (query->tiling == VK_IMAGE_TILING_LINEAR)
        return "the tiling is linear";
    if (query->type != VK_IMAGE_TYPE_2D || query->flags & VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT)
        return "it is not a plain 2D image";
    if (!(support->optimal & ATTACHMENT_BITS))
        return "the format cannot be an attachment";
    if (format_needs_ycbcr_conversion(query->format))
        return "it is a Y'CbCr format";
    return query->usage & MAP_USAGES ? "it is a shading rate or density map" : NULL;
}

static void judge_sample_counts(struct findings *findings, const struct snapshot *snapshot,
                                const struct format_support *support,
                                const struct image_query *query)
{
    const char *rule = "features-supported-sample-counts";
    VkSampleCountFlags counts = query->properties.sampleCounts;
    const char *single = single_sample_reason(support, query);
    if (single && !format_is_freed_from_ycbcr(snapshot, query->format)) {
        findings_require(findings, counts == VK_SAMPLE_COUNT_1_BIT, rule,
                         "sampleCounts is 0x%x; required: 0x1 (because %s)", counts, single);
        return;
    }
    /* The limits speak of ordinary images: sparse ones, for example, have their own features. */
    bool ordinary = !single && !query->external && query->tiling == VK_IMAGE_TILING_OPTIMAL &&
                    !(query->flags & (SPARSE_FLAGS | VK_IMAGE_CREATE_EXTENDED_USAGE_BIT |
                                      VK_IMAGE_CREATE_SUBSAMPLED_BIT_EXT));
    VkSampleCountFlags least =
        ordinary ? promised_sample_counts(snapshot, query) : VK_SAMPLE_COUNT_1_BIT;
    findings_require(findings, !(least & ~counts), rule,
                     "sampleCounts is 0x%x; required: at least 0x%x (the device's limits for that "
                     "usage)",
                     counts, least);
}

void judge_image_properties(struct findings *findings, const struct snapshot *snapshot,
                            const struct format_support *support, const struct image_query *query)
{
    static const VkImageFormatProperties zeros;
    findings_about_image(findings, query);
    if (query->result != VK_SUCCESS) {
        bool holds = query->result == VK_ERROR_FORMAT_NOT_SUPPORTED &&
                     allows_as_much(&zeros, &query->properties);
        findings_require(findings, holds, RULE,
                         "%s; required: VK_SUCCESS, or VK_ERROR_FORMAT_NOT_SUPPORTED with every "
                         "member zero",
                         holds ? "" : answer_words(query).text);
        return;
    }
    judge_levels_and_layers(findings, &snapshot->properties.limits, query);
    judge_sample_counts(findings, snapshot, support, query);
    findings_require(findings, query->properties.maxResourceSize >= 1ULL << 31, RULE,
                     "maxResourceSize is %llu; required: at least 2^31",
                     (unsigned long long)query->properties.maxResourceSize);
}

void judge_image_monotonicity(struct findings *findings, const struct image_query *queries,
                              size_t count)
{
    for (const struct image_query *more = queries; more < queries + count; more++) {
        if (more->result != VK_SUCCESS)
            continue;
        for (const struct image_query *less = queries; less < queries + count; less++) {
            /* Extended usage exists to allow more, so both queries have it or neither has. */
            if (less->usage & ~more->usage || less->flags & ~more->flags ||
                (less->flags ^ more->flags) & VK_IMAGE_CREATE_EXTENDED_USAGE_BIT)
                continue;
            if (less->result == VK_SUCCESS && allows_as_much(&less->properties, &more->properties))
                continue;
            findings_about_image(findings, less);
            findings_require(findings, false, "vkGetPhysicalDeviceImageFormatProperties",
                             "%s; required: no less than %s, the answer with usage 0x%x and flags "
                             "0x%x",
                             answer_words(less).text, answer_words(more).text, more->usage,
                             more->flags);
            break;
        }
        findings->checks++;
    }
}

void judge_same_image_answer(struct findings *findings, const struct image_query *query,
                             const struct image_query *reference, const char *why)
{
    bool same = query->result == reference->result &&
                (query->result != VK_SUCCESS ||
                 (allows_as_much(&query->properties, &reference->properties) &&
                  allows_as_much(&reference->properties, &query->properties)));
    findings_about_image(findings, query);
    findings_require(findings, same, "capabilities-image", "%s; required: %s (%s)",
                     same ? "" : answer_words(query).text, same ? "" : answer_words(reference).text,
                     why);
}

void judge_sparse_image(struct findings *findings, const struct image_query *sparse,
                        const struct image_query *plain)
{
    const struct api_format *format = sparse->format;
    const char *rule = "sparsememory-sparseresourcefeatures";
    bool resident = sparse->flags & VK_IMAGE_CREATE_SPARSE_RESIDENCY_BIT;
    findings_about_image(findings, sparse);

    if (resident && sparse->tiling == VK_IMAGE_TILING_LINEAR) {
        /* Creating such an image is invalid usage whatever the query says. */
        findings_grade(findings, SEVERITY_WARNING, sparse->result != VK_SUCCESS, rule,
                       "VK_SUCCESS, although linear images cannot be partly resident");
        return;
    }
    bool plain_color = !*format->compression && !format_is_depth_or_stencil(format) &&
                       !(format->block_size & (format->block_size - 1));
    if (plain->result == VK_SUCCESS && !format_needs_ycbcr_conversion(format) &&
        (!resident || plain_color))
        findings_require(findings, sparse->result == VK_SUCCESS, rule,
                         "%s; required: VK_SUCCESS (because %s and the image is supported without "
                         "sparse flags)",
                         enum_name("VkResult", sparse->result),
                         resident ? "of its sparse residency feature" : "sparseBinding");
}

void judge_ycbcr_descriptor_count(struct findings *findings, const struct snapshot *snapshot,
                                  const struct api_format *format, uint32_t count)
{
    const VkPhysicalDeviceMaintenance6Properties *maintenance6 =
        snapshot_properties(snapshot, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_6_PROPERTIES);
    uint32_t planes = format->plane_count ? format->plane_count : 1;
    findings_require(
        findings, count >= 1 && count <= planes, "VkSamplerYcbcrConversionImageFormatProperties",
        "combinedImageSamplerDescriptorCount is %u; required: 1 to %u (its planes)", count, planes);
    if (maintenance6)
        findings_require(findings, count <= maintenance6->maxCombinedImageSamplerDescriptorCount,
                         "VkPhysicalDeviceMaintenance6Properties",
                         "combinedImageSamplerDescriptorCount is %u; required: at most %u "
                         "(maxCombinedImageSamplerDescriptorCount)",
                         count, maintenance6->maxCombinedImageSamplerDescriptorCount);
}

void judge_host_copy_performance(struct findings *findings, const struct api_format *format,
                                 const VkHostImageCopyDevicePerformanceQuery *performance)
{
    const char *rule = "VkHostImageCopyDevicePerformanceQuery";
    VkBool32 optimal = performance->optimalDeviceAccess;
    VkBool32 identical = performance->identicalMemoryLayout;
    if (findings_require(findings, optimal <= VK_TRUE && identical <= VK_TRUE, rule,
                         "optimalDeviceAccess is %u and identicalMemoryLayout %u; required: 0 or 1",
                         optimal, identical) &&
        (identical || *format->compression))
        findings_require(findings, optimal, rule,
                         "optimalDeviceAccess is VK_FALSE; required: VK_TRUE (because %s)",
                         identical ? "identicalMemoryLayout" : "the format is compressed");
}
