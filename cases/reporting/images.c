/* Image format properties, for each format, type, tiling and usage. */
#include "cases/reporting/reporting.h"

#define MAX_QUERIES 512
#define ATTACHMENT_USAGES                                                                          \
    (VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT |           \
     VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT)
#define CORE_USAGES                                                                                \
    (VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT |                           \
     VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_STORAGE_BIT | ATTACHMENT_USAGES)
#define SPARSE_RESIDENT (VK_IMAGE_CREATE_SPARSE_BINDING_BIT | VK_IMAGE_CREATE_SPARSE_RESIDENCY_BIT)

enum { SHAPE_COUNT = 6 };

/* The three image types, each in both tilings. */
static struct image_query shape(const struct api_format *format, int index, VkImageUsageFlags usage)
{
    return (struct image_query){format, (VkImageType)(index / 2), (VkImageTiling)(index % 2),
                                usage};
}

struct query_list {
    struct image_query items[MAX_QUERIES];
    size_t count;
};

static void add_query(struct query_list *list, struct image_query base, VkImageUsageFlags usage,
                      VkImageCreateFlags flags)
{
    base.usage = usage;
    base.flags = flags;
    if (usage && list->count < MAX_QUERIES)
        list->items[list->count++] = base;
}

/* Every combination of the core usages, and each further usage alone. */
static void add_usages(struct test *t, struct query_list *list, struct image_query base)
{
    for (VkImageUsageFlags usage = CORE_USAGES; usage; usage = (usage - 1) & CORE_USAGES) {
        add_query(list, base, usage, 0);
        if (!(usage & ~ATTACHMENT_USAGES))
            add_query(list, base, usage | VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT, 0);
    }
    if (base.type == VK_IMAGE_TYPE_2D && snapshot_has(t->snapshot, "attachmentFragmentShadingRate"))
        add_query(list, base, VK_IMAGE_USAGE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR, 0);
    if (base.type == VK_IMAGE_TYPE_2D && snapshot_has(t->snapshot, "fragmentDensityMap"))
        add_query(list, base, VK_IMAGE_USAGE_FRAGMENT_DENSITY_MAP_BIT_EXT, 0);
}

/* Each flag that suits the image, with each usage alone and with all that the format has. */
static void add_flags(struct test *t, struct query_list *list, struct image_query base,
                      const struct format_usages *usages)
{
    const VkImageCreateFlags mutable = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
    bool optimal = base.tiling == VK_IMAGE_TILING_OPTIMAL, flat = base.type == VK_IMAGE_TYPE_2D;
    bool disjoint =
        (optimal ? usages->support.optimal : usages->support.linear) & FORMAT_BIT(DISJOINT);
    const struct {
        VkImageCreateFlags flags;
        bool suits;
        const char *condition;
    } choices[] = {
        {mutable, true, ""},
        {VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT, flat, ""},
        {VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT | mutable, flat, ""},
        {VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT, base.type == VK_IMAGE_TYPE_3D,
         "VK_VERSION_1_1,VK_KHR_maintenance1"},
        {VK_IMAGE_CREATE_ALIAS_BIT, true, "VK_VERSION_1_1,VK_KHR_bind_memory2"},
        {VK_IMAGE_CREATE_EXTENDED_USAGE_BIT | mutable, true, "VK_VERSION_1_1,VK_KHR_maintenance2"},
        {VK_IMAGE_CREATE_BLOCK_TEXEL_VIEW_COMPATIBLE_BIT | mutable, *base.format->compression,
         "VK_VERSION_1_1,VK_KHR_maintenance2"},
        {VK_IMAGE_CREATE_DISJOINT_BIT, disjoint, "samplerYcbcrConversion"},
        {VK_IMAGE_CREATE_SPARSE_BINDING_BIT, true, "sparseBinding"},
        {SPARSE_RESIDENT, optimal && flat, "sparseResidencyImage2D"},
        {SPARSE_RESIDENT, optimal && base.type == VK_IMAGE_TYPE_3D, "sparseResidencyImage3D"},
        {VK_IMAGE_CREATE_SUBSAMPLED_BIT_EXT, optimal && flat, "fragmentDensityMap"},
    };
    for (size_t i = 0; i < LENGTH(choices); i++) {
        if (!choices[i].suits || !snapshot_meets(t->snapshot, choices[i].condition))
            continue;
        for (VkImageUsageFlags usage = 1; usage <= CORE_USAGES; usage *= 2)
            add_query(list, base, usage & CORE_USAGES, choices[i].flags);
        add_query(list, base, (optimal ? usages->optimal : usages->linear) & CORE_USAGES,
                  choices[i].flags);
    }
}

static void list_queries(struct test *t, struct query_list *list,
                         const struct format_usages *usages, int shape_index)
{
    struct image_query base = shape(usages->support.format, shape_index, 0);
    list->count = 0;
    add_usages(t, list, base);
    add_flags(t, list, base, usages);
    for (size_t i = 0; i < list->count; i++)
        query_image(t, &list->items[i]);
}

static void properties_obey_the_limits(struct test *t)
{
    const struct snapshot *device = t->snapshot;
    struct format_support support = query_format_support(t, queried_format(t));
    struct format_usages usages = format_usages(device, &support);
    bool has_query_2 =
        snapshot_meets(device, "VK_VERSION_1_1,VK_KHR_get_physical_device_properties2");
    struct query_list *list = NEW(t, struct query_list, 1);
    struct findings *findings = findings_begin(t);

    for (int i = 0; i < SHAPE_COUNT; i++) {
        list_queries(t, list, &usages, i);
        for (struct image_query *query = list->items; query < list->items + list->count; query++) {
            judge_image_support(findings, device, &usages, query);
            if (query->result != VK_ERROR_FORMAT_NOT_SUPPORTED) /* see the zero_fill case */
                judge_image_properties(findings, device, &support, query);
            if (!has_query_2)
                continue;
            struct image_query newer = *query;
            query_image_2(t, &newer, NULL, NULL);
            judge_same_image_answer(findings, &newer, query,
                                    "the `2` query must agree with the first");
        }
        judge_image_monotonicity(findings, list->items, list->count);
    }
    findings_end(t, findings, "no image of this format is supported");
}
CASE("formats.required.{format}.images", properties_obey_the_limits, .rule = "capabilities-image",
     .axes = {{"format", .generate = format_variants}}, .no_device = true);

static void judge_extents(struct test *t, struct findings *findings,
                          const struct format_support *support)
{
    bool cube = strcmp(param_name(t, "type"), "cube") == 0;
    struct format_usages usages = format_usages(t->snapshot, support);
    struct query_list list;
    for (int i = 0; i < SHAPE_COUNT; i++) {
        if (shape(support->format, i, 0).type != param(t, "type"))
            continue;
        list_queries(t, &list, &usages, i);
        for (struct image_query *query = list.items; query < list.items + list.count; query++)
            if (query->result == VK_SUCCESS &&
                cube == !!(query->flags & VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT))
                judge_image_extent(findings, t->snapshot, query);
    }
}

/* One wrong limit shows in every format, so extents have a case per limit instead of per format. */
static void extents_reach_the_limit(struct test *t)
{
    for_each_format(t, judge_extents, "no image of this type is supported");
}
static const struct variant image_types[] = {{"1d", VK_IMAGE_TYPE_1D},
                                             {"2d", VK_IMAGE_TYPE_2D},
                                             {"cube", VK_IMAGE_TYPE_2D},
                                             {"3d", VK_IMAGE_TYPE_3D},
                                             {0}};
CASE("formats.required.extent.{type}", extents_reach_the_limit,
     .rule = "features-extentperimagetype", .axes = {{"type", image_types}}, .no_device = true);

static void judge_refusals(struct test *t, struct findings *findings,
                           const struct format_support *support)
{
    for (int i = 0; i < SHAPE_COUNT; i++) {
        for (VkImageUsageFlags usage = CORE_USAGES; usage; usage = (usage - 1) & CORE_USAGES) {
            struct image_query query = shape(support->format, i, usage);
            if (param(t, "query") == 2)
                query_image_2(t, &query, NULL, NULL);
            else
                query_image(t, &query);
            if (query.result != VK_SUCCESS)
                judge_image_properties(findings, t->snapshot, support, &query);
        }
    }
}

static void refusals_are_zero_filled(struct test *t)
{
    for_each_format(t, judge_refusals, "the device refused no image");
}
static const struct variant queries[] = {{"query1", 1}, {"query2", 2, HAS_QUERY_2}, {0}};
CASE("formats.required.zero_fill.{query}", refusals_are_zero_filled,
     .rule = "VkImageFormatProperties", .axes = {{"query", queries}}, .no_device = true);

static void judge_sparse(struct test *t, struct findings *findings,
                         const struct format_support *support)
{
    bool resident = strcmp(param_name(t, "kind"), "binding") != 0;
    for (int i = 0; i < SHAPE_COUNT; i++) {
        struct image_query plain = shape(support->format, i, VK_IMAGE_USAGE_SAMPLED_BIT);
        struct image_query sparse = plain;
        sparse.flags = resident ? SPARSE_RESIDENT : VK_IMAGE_CREATE_SPARSE_BINDING_BIT;
        if (resident && plain.type != param(t, "kind"))
            continue;
        query_image(t, &plain);
        query_image(t, &sparse);
        judge_sparse_image(findings, &sparse, &plain);
    }
}

static void sparse_images_cover_the_formats(struct test *t)
{
    for_each_format(t, judge_sparse, "no image can be sampled");
}
static const struct variant sparse_kinds[] = {
    {"binding", .needs = "sparseBinding"},
    {"residency_2d", VK_IMAGE_TYPE_2D, "sparseResidencyImage2D"},
    {"residency_3d", VK_IMAGE_TYPE_3D, "sparseResidencyImage3D"},
    {0},
};
CASE("formats.required.sparse.{kind}", sparse_images_cover_the_formats,
     .rule = "sparsememory-sparseresourcefeatures", .axes = {{"kind", sparse_kinds}},
     .no_device = true);

static void judge_host_transfer(struct test *t, struct findings *findings,
                                const struct format_support *support)
{
    const VkImageUsageFlags usages[] = {
        0, VK_IMAGE_USAGE_TRANSFER_DST_BIT, VK_IMAGE_USAGE_STORAGE_BIT,
        VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT};
    for (int i = 0; i < SHAPE_COUNT * (int)LENGTH(usages); i++) {
        struct image_query plain = shape(support->format, i % SHAPE_COUNT,
                                         VK_IMAGE_USAGE_SAMPLED_BIT | usages[i / SHAPE_COUNT]);
        struct image_query host = plain;
        host.usage |= VK_IMAGE_USAGE_HOST_TRANSFER_BIT;
        query_image(t, &plain);
        query_image(t, &host);
        judge_same_image_answer(findings, &host, &plain,
                                "the answer without host transfer, because hostImageCopy");

        VkHostImageCopyDevicePerformanceQuery performance = {
            VK_STRUCTURE_TYPE_HOST_IMAGE_COPY_DEVICE_PERFORMANCE_QUERY, NULL, JUNK, JUNK};
        struct image_query newer = host;
        query_image_2(t, &newer, NULL, &performance);
        judge_same_image_answer(findings, &newer, &host, "the `2` query must agree with the first");
        if (newer.result == VK_SUCCESS)
            judge_host_copy_performance(findings, support->format, &performance);
    }
}

static void host_transfer_changes_nothing(struct test *t)
{
    for_each_format(t, judge_host_transfer, "no rule applies");
}
CASE("formats.required.host_transfer", host_transfer_changes_nothing, .rule = "capabilities-image",
     .needs = "hostImageCopy", .no_device = true);

static void judge_descriptor_count(struct test *t, struct findings *findings,
                                   const struct format_support *support)
{
    if (!format_needs_ycbcr_conversion(support->format))
        return;
    for (int i = 0; i < SHAPE_COUNT; i++) {
        VkSamplerYcbcrConversionImageFormatProperties ycbcr = {
            VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_IMAGE_FORMAT_PROPERTIES};
        struct image_query query = shape(support->format, i, VK_IMAGE_USAGE_SAMPLED_BIT);
        query_image_2(t, &query, NULL, &ycbcr);
        findings_about_image(findings, &query);
        if (query.result == VK_SUCCESS)
            judge_ycbcr_descriptor_count(findings, t->snapshot, support->format,
                                         ycbcr.combinedImageSamplerDescriptorCount);
    }
}

static void ycbcr_descriptors_follow_planes(struct test *t)
{
    for_each_format(t, judge_descriptor_count, "no Y'CbCr format can be sampled");
}
CASE("formats.required.ycbcr_descriptor_count", ycbcr_descriptors_follow_planes,
     .rule = "VkSamplerYcbcrConversionImageFormatProperties", .needs = "samplerYcbcrConversion",
     .no_device = true);

static void judge_cubic_views(struct test *t, struct findings *findings,
                              const struct format_support *support)
{
    const VkImageViewType types[] = {VK_IMAGE_VIEW_TYPE_2D, VK_IMAGE_VIEW_TYPE_2D_ARRAY};
    if (!(support->optimal & VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_CUBIC_BIT_EXT))
        return;
    for (size_t i = 0; i < LENGTH(types); i++) {
        VkPhysicalDeviceImageViewImageFormatInfoEXT view = {
            VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_VIEW_IMAGE_FORMAT_INFO_EXT, NULL, types[i]};
        VkFilterCubicImageViewImageFormatPropertiesEXT cubic = {
            VK_STRUCTURE_TYPE_FILTER_CUBIC_IMAGE_VIEW_IMAGE_FORMAT_PROPERTIES_EXT};
        struct image_query query = {support->format, VK_IMAGE_TYPE_2D, VK_IMAGE_TILING_OPTIMAL,
                                    VK_IMAGE_USAGE_SAMPLED_BIT};
        query_image_2(t, &query, &view, &cubic);
        findings_about_image(findings, &query);
        if (query.result == VK_SUCCESS)
            findings_require(findings, cubic.filterCubic == VK_TRUE,
                             "features-required-format-support",
                             "filterCubic is %u for %s; required: VK_TRUE (because the format has "
                             "the cubic filter bit)",
                             cubic.filterCubic, enum_name("VkImageViewType", types[i]));
    }
}

static void cubic_filter_covers_flat_views(struct test *t)
{
    for_each_format(t, judge_cubic_views, "no format has cubic filtering");
}
CASE("formats.required.cubic_view_types", cubic_filter_covers_flat_views,
     .rule = "features-required-format-support", .needs = "VK_EXT_filter_cubic", .no_device = true,
     .never_run = true);
