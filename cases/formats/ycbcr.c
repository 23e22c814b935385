/* samplerYcbcrConversion, the features that extend it, and the bits of each format that only a
 * conversion can use. */
#include "expected/ycbcr.h"
#include "cases/formats/sampling.h"

#define CHROMA_BIT(name) VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_YCBCR_CONVERSION_##name##_BIT
#define EXPLICIT CHROMA_BIT(CHROMA_RECONSTRUCTION_EXPLICIT)
#define FORCEABLE CHROMA_BIT(CHROMA_RECONSTRUCTION_EXPLICIT_FORCEABLE)
#define SEPARATE CHROMA_BIT(SEPARATE_RECONSTRUCTION_FILTER)
#define SITINGS (BIT(COSITED_CHROMA_SAMPLES) | BIT(MIDPOINT_CHROMA_SAMPLES))
#define CONVERSION_BITS (SITINGS | CHROMA_BIT(LINEAR_FILTER) | SEPARATE | EXPLICIT | FORCEABLE)

struct conversion {
    VkSamplerYcbcrConversionCreateInfo info;
    VkFilter filter; /* of the sampler */
    VkShaderStageFlagBits stage;
};

static VkFormatFeatureFlags2 siting_bit(VkChromaLocation location)
{
    return location == VK_CHROMA_LOCATION_MIDPOINT ? BIT(MIDPOINT_CHROMA_SAMPLES)
                                                   : BIT(COSITED_CHROMA_SAMPLES);
}

static VkFormatFeatureFlags2 bits_needed(const struct conversion *conversion)
{
    const VkSamplerYcbcrConversionCreateInfo *info = &conversion->info;
    return BIT(SAMPLED_IMAGE) | siting_bit(info->xChromaOffset) | siting_bit(info->yChromaOffset) |
           (info->chromaFilter == VK_FILTER_LINEAR ? CHROMA_BIT(LINEAR_FILTER) : 0) |
           (conversion->filter == VK_FILTER_LINEAR ? BIT(SAMPLED_IMAGE_FILTER_LINEAR) : 0) |
           (conversion->filter != info->chromaFilter ? SEPARATE : 0) |
           (info->forceExplicitReconstruction ? FORCEABLE : 0);
}

/* Fills in the points that lie in one layer. */
static void convert_layer(struct test *t, const struct specimen *specimen,
                          const VkSamplerYcbcrConversionCreateInfo *info,
                          const struct sampling *sampling, uint32_t layer,
                          struct reference *expected)
{
    const struct api_format *format = specimen->desc.format;
    const VkExtent3D extent = specimen->extent;
    const uint8_t *planes[3] = {0};
    for (uint32_t i = 0; i < aspect_count(format); i++) {
        const struct specimen *plane = specimen_aspect(t, specimen, i);
        planes[i] = plane->bytes + image_part_size(&plane->part) / extent.depth * layer;
    }
    const struct ycbcr_image image =
        ycbcr_unpack(format, planes, (VkExtent2D){extent.width, extent.height},
                     open_reference(t, extent)->ranges, open_reference(t, extent)->ranges);
    const struct filtering filtering = with_precision(t, format, sampling->filtering);
    struct texel_range *whole = open_reference(t, extent)->ranges;
    ycbcr_reconstruct(&image, info, filtering, whole);
    const struct texel_grid reconstructed = {whole, {extent.width, extent.height, 1}, 2};

    const bool is_explicit = info->forceExplicitReconstruction || (specimen->bits & EXPLICIT);
    for (size_t i = 0; i < volume(sampling->points.extent); i++) {
        const double *point = sampling->points.at[i], at[] = {point[0], point[1], 0.5};
        if ((uint32_t)point[2] != layer)
            continue;
        expected->ranges[i] =
            ycbcr_convert(info, is_explicit ? filter_grid(&reconstructed, &filtering, at)
                                            : ycbcr_filter(&image, info, filtering, at));
    }
}

static void check_conversion(struct test *t, const struct specimen *specimen,
                             struct conversion conversion)
{
    VkSamplerYcbcrConversionCreateInfo *info = &conversion.info;
    info->sType = VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO;
    info->format = specimen->desc.format->format;
    VkSamplerYcbcrConversionInfo link = {VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO};
    VK(t, CreateSamplerYcbcrConversion, t->device, info, NULL, &link.conversion);
    DESTROY_LATER(t, DestroySamplerYcbcrConversion, link.conversion);

    const struct sampling sampling = {{conversion.filter, CLAMPED_TO_EDGE},
                                      texel_points(t, specimen, true),
                                      .stage = conversion.stage};
    VkSampler sampler =
        filtering_sampler(t, &sampling.filtering, (VkSamplerCreateInfo){.pNext = &link});
    const struct descriptor subject =
        combined_sampler(specimen_view(t, specimen, .next = &link), sampler, .immutable = true);
    struct reference *expected = open_reference(t, sampling.points.extent);
    for (uint32_t layer = 0; layer < specimen->extent.depth; layer++)
        convert_layer(t, specimen, info, &sampling, layer, expected);
    expect_picture(t, sample_specimen(t, specimen, &sampling, subject, 0), expected,
                   "converted with %s, %s, x %s, y %s, chroma %s%s and luma %s",
                   enum_name("VkSamplerYcbcrModelConversion", info->ycbcrModel),
                   enum_name("VkSamplerYcbcrRange", info->ycbcrRange),
                   enum_name("VkChromaLocation", info->xChromaOffset),
                   enum_name("VkChromaLocation", info->yChromaOffset),
                   enum_name("VkFilter", info->chromaFilter),
                   info->forceExplicitReconstruction ? " (explicit)" : "",
                   enum_name("VkFilter", conversion.filter));
}

/* The conversions, from the most demanding down, that use a bit which none before has used. */
static void use_every_bit(struct test *t, struct specimen *specimen)
{
    VkFormatFeatureFlags2 used = 0;
    for (uint32_t choice = 16; choice-- > 0;) {
        const struct conversion conversion = {{.xChromaOffset = choice & 1,
                                               .yChromaOffset = choice & 1,
                                               .chromaFilter = choice >> 1 & 1,
                                               .forceExplicitReconstruction = choice >> 3},
                                              .filter = choice >> 2 & 1};
        const VkFormatFeatureFlags2 needed = bits_needed(&conversion);
        if (!(needed & ~specimen->bits) && (needed & ~used)) {
            check_conversion(t, specimen, conversion);
            used |= needed | (specimen->bits & EXPLICIT);
        }
    }
    const enum place place = (enum place)specimen->desc.tiling;
    const VkFormatFeatureFlags2 sampling = BIT(SAMPLED_IMAGE) | BIT(SAMPLED_IMAGE_FILTER_LINEAR);
    note_exercised(t, place, used);
    note_unusable(t, place,
                  specimen->bits & ~used &
                      (CONVERSION_BITS | (specimen->desc.format->chroma ? sampling : 0)),
                  "every conversion that would use it needs a bit that the format lacks");
}

static void formats_convert(struct test *t)
{
    const struct api_format *format = format_of(t->test_case);
    const VkFormatFeatureFlags2 bits =
        advertised_bits(t, format, OPTIMAL_TILING) | advertised_bits(t, format, LINEAR_TILING);
    if (!(bits & SITINGS))
        skip_as_unusable(
            t,
            CONVERSION_BITS |
                (format->chroma ? BIT(SAMPLED_IMAGE) | BIT(SAMPLED_IMAGE_FILTER_LINEAR) : 0),
            "the format supports no YCbCr conversion");
    run_use(t, SAMPLED_AND_FILLED, .desc.usage = VK_IMAGE_USAGE_SAMPLED_BIT,
            .first_aspect_only = true, .run = use_every_bit);
}

static bool where_convertible(const struct test_case *test_case)
{
    const struct api_format *format = format_of(test_case);
    return format->chroma ||
           (where_plain(test_case) && format->components[0].numeric == NUMERIC_UNORM);
}
FORMAT_CASE("ycbcr", formats_convert, .rule = "textures-chroma-reconstruction",
            .needs = "samplerYcbcrConversion", .where = where_convertible);

/* The feature itself. Every device that has it supports the first two formats. */
static const struct variant formats[] = {
    {"420_2plane", VK_FORMAT_G8_B8R8_2PLANE_420_UNORM},
    {"420_3plane", VK_FORMAT_G8_B8_R8_3PLANE_420_UNORM},
    {"422_packed", VK_FORMAT_G8B8G8R8_422_UNORM},
    {"422_2plane", VK_FORMAT_G8_B8R8_2PLANE_422_UNORM},
    {"420_10bit", VK_FORMAT_G10X6_B10X6R10X6_2PLANE_420_UNORM_3PACK16},
    {"444_16bit", VK_FORMAT_G16_B16_R16_3PLANE_444_UNORM},
    {0},
};

static const struct api_format *chosen_format(struct test *t)
{
    return format_find(case_variant(t->test_case, "format") ? (VkFormat)param(t, "format")
                                                            : VK_FORMAT_G8_B8R8_2PLANE_420_UNORM);
}

static void convert(struct test *t, struct conversion conversion, VkImageCreateFlags flags)
{
    const bool layered = case_variant(t->test_case, "view");
    const enum shape shape = layered ? (enum shape)param(t, "view") : SHAPE_2D;
    const struct specimen_desc desc = {chosen_format(t), .usage = VK_IMAGE_USAGE_SAMPLED_BIT,
                                       .flags = flags, .shape = shape,
                                       .extent = {14, 10, shape == SHAPE_2D ? 1 : 3}};
    const VkFormatFeatureFlags2 bits = bits_needed(&conversion) | (flags ? BIT(DISJOINT) : 0);
    const struct specimen *specimen = specimen_require(t, bits, &desc);
    if (layered && !specimen->part.layer)
        test_skip(t, "the device supports too few layers of %s", desc.format->name);
    check_conversion(t, specimen, conversion);
    for (uint32_t i = 0;
         layered && specimen->bits & BIT(TRANSFER_SRC) && i < aspect_count(desc.format); i++) {
        const struct specimen *plane = specimen_aspect(t, specimen, i);
        expect_specimen_bytes(t, plane, image_part_read_bytes(t, &plane->part), plane->bytes,
                              image_part_size(&plane->part), "the layers of a plane, copied back");
    }
}

/* Narrow BT.709, with whichever siting the format has. */
static struct conversion usual_conversion(struct test *t)
{
    const VkChromaLocation siting =
        advertised_bits(t, chosen_format(t), OPTIMAL_TILING) & BIT(COSITED_CHROMA_SAMPLES)
            ? VK_CHROMA_LOCATION_COSITED_EVEN
            : VK_CHROMA_LOCATION_MIDPOINT;
    return (struct conversion){{.ycbcrModel = VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_709,
                                .ycbcrRange = VK_SAMPLER_YCBCR_RANGE_ITU_NARROW,
                                .xChromaOffset = siting,
                                .yChromaOffset = siting}};
}

static void models_and_ranges(struct test *t)
{
    struct conversion conversion = usual_conversion(t);
    conversion.info.ycbcrModel = param(t, "model");
    conversion.info.ycbcrRange = param(t, "range");
    convert(t, conversion, 0);
}

static const struct variant models[] = {
    {"rgb", VK_SAMPLER_YCBCR_MODEL_CONVERSION_RGB_IDENTITY},
    {"identity", VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_IDENTITY},
    {"bt601", VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_601},
    {"bt709", VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_709},
    {"bt2020", VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_2020},
    {0},
};
static const struct variant ranges[] = {
    {"full", VK_SAMPLER_YCBCR_RANGE_ITU_FULL}, {"narrow", VK_SAMPLER_YCBCR_RANGE_ITU_NARROW}, {0}};

/* One format of each depth. */
static bool where_depth_differs(const struct test_case *test_case)
{
    const struct variant *format = case_variant(test_case, "format");
    return format == formats || format_find((VkFormat)format->value)->components[0].bits > 8;
}
CASE("samplerYcbcrConversion.model.{model}.{range}.{format}", models_and_ranges,
     .rule = "textures-sampler-YCbCr-conversion", .where = where_depth_differs,
     .axes = {{"model", models}, {"range", ranges}, {"format", formats}});

static void chroma_is_sited(struct test *t)
{
    const int64_t siting = param(t, "siting"), filters = param(t, "filters");
    convert(t,
            (struct conversion){{.xChromaOffset = siting & 1,
                                 .yChromaOffset = siting >> 1,
                                 .chromaFilter = filters & 1,
                                 .forceExplicitReconstruction = param(t, "reconstruction")},
                                .filter = filters >> 1},
            0);
}

static const struct variant sitings[] = {
    {"cosited", 0}, {"midpoint_x", 1}, {"midpoint_y", 2}, {"midpoint", 3}, {0}};
static const struct variant filter_pairs[] = {
    {"nearest", 0}, {"linear_chroma", 1}, {"linear_luma", 2}, {"linear", 3}, {0}};
static const struct variant reconstructions[] = {{"default", VK_FALSE}, {"forced", VK_TRUE}, {0}};

static bool where_8_bit(const struct test_case *test_case)
{
    return format_find((VkFormat)case_variant(test_case, "format")->value)->components[0].bits == 8;
}
CASE("samplerYcbcrConversion.siting.{siting}.{filters}.{reconstruction}.{format}", chroma_is_sited,
     .rule = "textures-chroma-reconstruction", .where = where_8_bit,
     .axes = {{"siting", sitings},
              {"filters", filter_pairs},
              {"reconstruction", reconstructions},
              {"format", formats}});

static void swizzle_precedes_conversion(struct test *t)
{
    struct conversion conversion = usual_conversion(t);
    conversion.info.components =
        (VkComponentMapping){VK_COMPONENT_SWIZZLE_B, VK_COMPONENT_SWIZZLE_G, VK_COMPONENT_SWIZZLE_R,
                             VK_COMPONENT_SWIZZLE_ZERO};
    /* Only where nothing is downsampled may luma and chroma change places. */
    if (chosen_format(t)->chroma == 444)
        conversion.info.components =
            (VkComponentMapping){VK_COMPONENT_SWIZZLE_G, VK_COMPONENT_SWIZZLE_B,
                                 VK_COMPONENT_SWIZZLE_R, VK_COMPONENT_SWIZZLE_G};
    convert(t, conversion, 0);
}
CASE("samplerYcbcrConversion.swizzle.{format}", swizzle_precedes_conversion,
     .rule = "textures-sampler-YCbCr-component-swizzle", .axes = {{"format", formats}});

static void disjoint_planes_convert(struct test *t)
{
    convert(t, usual_conversion(t), VK_IMAGE_CREATE_DISJOINT_BIT);
}

static bool where_planar(const struct test_case *test_case)
{
    return format_find((VkFormat)case_variant(test_case, "format")->value)->plane_count;
}
CASE("samplerYcbcrConversion.disjoint.{format}", disjoint_planes_convert,
     .rule = "VkBindImagePlaneMemoryInfo", .where = where_planar, .axes = {{"format", formats}});

static void converts_in_stage(struct test *t)
{
    struct conversion conversion = usual_conversion(t);
    conversion.stage = param(t, "stage");
    convert(t, conversion, 0);
}
CASE("samplerYcbcrConversion.stage.{stage}", converts_in_stage,
     .rule = "features-samplerYcbcrConversion", .axes = {{"stage", all_stages}});

static void converts_with_filter(struct test *t)
{
    struct conversion conversion = usual_conversion(t);
    conversion.filter = conversion.info.chromaFilter = (VkFilter)param(t, "filter");
    convert(t, conversion, 0);
}

static const struct variant filters[] = {
    {"nearest", VK_FILTER_NEAREST}, {"linear", VK_FILTER_LINEAR}, {0}};
static const struct variant views[] = {{"one_layer", SHAPE_2D}, {"array", SHAPE_2D_ARRAY}, {0}};
static const struct variant two_plane_formats[] = {
    {"8bit", VK_FORMAT_G8_B8R8_2PLANE_444_UNORM},
    {"10bit", VK_FORMAT_G10X6_B10X6R10X6_2PLANE_444_UNORM_3PACK16},
    {"12bit", VK_FORMAT_G12X4_B12X4R12X4_2PLANE_444_UNORM_3PACK16},
    {"16bit", VK_FORMAT_G16_B16R16_2PLANE_444_UNORM},
    {0},
};

static bool where_array_or_plain(const struct test_case *test_case)
{
    return case_variant(test_case, "view")->value == SHAPE_2D_ARRAY ||
           (case_variant(test_case, "format") == formats &&
            case_variant(test_case, "filter") == filters);
}

/* The views leave out layer 0. */
#define ARRAYS .rule = "features-ycbcrImageArrays", .needs = "samplerYcbcrConversion"
CASE("ycbcrImageArrays.{view}.{filter}.{format}", converts_with_filter, ARRAYS,
     .where = where_array_or_plain,
     .axes = {{"view", views}, {"filter", filters}, {"format", formats}});
CASE("ycbcrImageArrays.disjoint.{view}.{format}", disjoint_planes_convert, ARRAYS,
     .where = where_planar, .axes = {{"view", views + 1}, {"format", formats}});

#define TWO_PLANES .rule = "features-ycbcr2plane444Formats", .needs = "samplerYcbcrConversion"
CASE("ycbcr2plane444Formats.{filter}.{format}", converts_with_filter, TWO_PLANES,
     .axes = {{"filter", filters}, {"format", two_plane_formats}});
CASE("ycbcr2plane444Formats.swizzle.{format}", swizzle_precedes_conversion, TWO_PLANES,
     .axes = {{"format", two_plane_formats}});
CASE("ycbcr2plane444Formats.disjoint.{format}", disjoint_planes_convert, TWO_PLANES,
     .axes = {{"format", two_plane_formats}});
