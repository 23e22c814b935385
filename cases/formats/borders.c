/* customBorderColors: the sampler gives the value of texels outside the image.
 * borderColorSwizzle: that value, and opaque black, go through the view's swizzle. */
#include "cases/formats/sampling.h"

#define BORDER VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER
#define STENCIL (1LL << 32) /* added to a format: its second aspect */

struct border {
    struct texel color;
    bool is_custom;
    VkFilter filter;
    VkComponentMapping swizzle;
};

static struct specimen *bordered_specimen(struct test *t, VkFilter filter)
{
    const int64_t format = param(t, "format");
    const struct specimen_desc desc = {
        format_find((VkFormat)(format & ~STENCIL)),
        .shape = case_variant(t->test_case, "shape") ? (enum shape)param(t, "shape") : SHAPE_2D,
        .usage = VK_IMAGE_USAGE_SAMPLED_BIT, .aspect = format >= STENCIL, .tame = true};
    return specimen_require(t, BIT(SAMPLED_IMAGE) | (filter ? BIT(SAMPLED_IMAGE_FILTER_LINEAR) : 0),
                            &desc);
}

/* Distinct in each channel, within the format's range, and using its sign and its high bits. */
static struct texel custom_color(const struct api_format *format, uint32_t seed)
{
    static const double fractions[] = {0.83, 0.21, 0.58, 0.39, 0.96};
    const struct format_component *first = &format->components[0];
    struct texel color;
    for (uint32_t c = 0; c < 4; c++) {
        const double fraction = fractions[(c + seed) % LENGTH(fractions)],
                     centred = 2 * fraction - 1;
        color.v[c] = first->numeric == NUMERIC_UINT    ? floor(ldexp(fraction, (int)first->bits))
                     : first->numeric == NUMERIC_SINT  ? floor(ldexp(centred, (int)first->bits - 1))
                     : first->numeric == NUMERIC_SNORM ? centred
                     : first->numeric == NUMERIC_SFLOAT && first->channel != 'D' ? 40 * centred
                                                                                 : fraction;
    }
    /* Without a format, stencil may come from either of the first two. */
    if (first->channel == 'S')
        color.v[1] = color.v[0];
    return color;
}

static VkSampler border_sampler(struct test *t, const struct specimen *specimen,
                                const struct border *border)
{
    const bool integer = format_is_integer(specimen->stored);
    const VkSamplerBorderColorComponentMappingCreateInfoEXT mapping = {
        VK_STRUCTURE_TYPE_SAMPLER_BORDER_COLOR_COMPONENT_MAPPING_CREATE_INFO_EXT, NULL,
        border->swizzle, specimen->stored->components[0].numeric == NUMERIC_SRGB};
    const bool mapped =
        test_enabled(t, "borderColorSwizzle") && !test_enabled(t, "borderColorSwizzleFromImage");
    VkSamplerCustomBorderColorCreateInfoEXT custom = {
        VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT, mapped ? &mapping : NULL,
        .format = test_enabled(t, "customBorderColorWithoutFormat")
                      ? VK_FORMAT_UNDEFINED
                      : specimen->desc.format->format};
    for (int c = 0; c < 4; c++)
        custom.customBorderColor.uint32[c] =
            integer ? (uint32_t)(int64_t)border->color.v[c] : float_bits((float)border->color.v[c]);
    static const VkBorderColor kinds[2][2] = {
        {VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK, VK_BORDER_COLOR_INT_OPAQUE_BLACK},
        {VK_BORDER_COLOR_FLOAT_CUSTOM_EXT, VK_BORDER_COLOR_INT_CUSTOM_EXT}};
    return filtering_sampler(
        t, &(struct filtering){border->filter, {BORDER, BORDER, BORDER}},
        (VkSamplerCreateInfo){.pNext = border->is_custom ? &custom : custom.pNext,
                              .borderColor = kinds[border->is_custom][integer]});
}

/* The colour may be rounded to the format, and keeps only the channels that the format has. */
static struct texel_range border_range(const struct api_format *format, struct texel color)
{
    const struct texel_range stored =
        texel_stored(format, texel_within(color, format_is_integer(format) ? 0 : 1e-6));
    return texel_hull(texel_read(format, stored.low), texel_read(format, stored.high));
}

static void expect_border(struct test *t, const struct specimen *specimen,
                          const struct border *border, VkSampler sampler)
{
    const struct texel_range color = border_range(specimen->stored, border->color);
    struct sampling sampling = {{border->filter, {BORDER, BORDER, BORDER}, .border = color.low},
                                scattered_points(t, specimen, 1)};
    struct reference *expected =
        filtered_reference(t, specimen, &sampling.filtering, sampling.points);
    sampling.filtering.border = color.high;
    const struct reference *other =
        filtered_reference(t, specimen, &sampling.filtering, sampling.points);
    const int channels = specimen->part.aspect == VK_IMAGE_ASPECT_COLOR_BIT ? 4 : 1;
    for (size_t i = 0; i < volume(sampling.points.extent); i++) {
        struct texel_range range = texel_hull(expected->ranges[i], other->ranges[i]);
        for (int c = channels; c < 4; c++) {
            range.low.v[c] = -INFINITY;
            range.high.v[c] = INFINITY;
        }
        expected->ranges[i] = texel_swizzled(range, border->swizzle);
    }
    const struct descriptor subject =
        combined_sampler(specimen_view(t, specimen, .swizzle = border->swizzle), sampler);
    const double *v = border->color.v;
    expect_picture(t, sample_specimen(t, specimen, &sampling, subject, 0), expected,
                   "points in and around the image, with a border of (%.10g, %.10g, %.10g, %.10g)",
                   v[0], v[1], v[2], v[3]);
}

/* Both samplers exist before either is used. The cases for shapes blend the border in. */
static void replaces_outside_texels(struct test *t)
{
    const VkFilter filter =
        case_variant(t->test_case, "shape") ? VK_FILTER_LINEAR : VK_FILTER_NEAREST;
    struct border borders[2];
    const struct specimen *specimen = bordered_specimen(t, filter);
    VkSampler samplers[2];
    for (uint32_t i = 0; i < 2; i++) {
        borders[i] = (struct border){custom_color(specimen->stored, 2 * i), true, filter};
        samplers[i] = border_sampler(t, specimen, &borders[i]);
    }
    for (uint32_t i = 0; i < 2; i++)
        expect_border(t, specimen, &borders[i], samplers[i]);
}

/* Devices keep the colours in a table, whose size is the limit. */
static void reaches_the_limit(struct test *t)
{
    const VkPhysicalDeviceCustomBorderColorPropertiesEXT *properties =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUSTOM_BORDER_COLOR_PROPERTIES_EXT);
    const uint32_t count = MIN(MIN(properties->maxCustomBorderColorSamplers, 4096),
                               t->limits->maxSamplerAllocationCount);
    const struct specimen *specimen = bordered_specimen(t, VK_FILTER_NEAREST);
    struct border *borders = NEW(t, struct border, count);
    VkSampler *samplers = NEW(t, VkSampler, count);
    for (uint32_t i = 0; i < count; i++) {
        borders[i] = (struct border){TEXEL(i, scramble(i), 7, UINT32_MAX - i), true};
        samplers[i] = border_sampler(t, specimen, &borders[i]);
    }
    for (uint32_t step = 1; step < 2 * count; step *= 2) {
        const uint32_t i = MIN(step, count) - 1;
        expect_border(t, specimen, &borders[i], samplers[i]);
    }
}

/* Outside the image, the reference is compared with the border's red. */
static void compares_with_the_border(struct test *t)
{
    const struct specimen *specimen = bordered_specimen(t, VK_FILTER_NEAREST);
    const VkSamplerCustomBorderColorCreateInfoEXT custom = {
        VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT,
        NULL,
        {{0.375F, 0.9F, 0.9F, 0.9F}},
        specimen->desc.format->format};
    VkSampler sampler = sampler_create(t, .pNext = &custom, .addressModeU = BORDER,
                                       .borderColor = VK_BORDER_COLOR_FLOAT_CUSTOM_EXT,
                                       .compareEnable = true, .compareOp = VK_COMPARE_OP_LESS);
    const struct coordinate places[] = {{{-1, 0.5F, 0, 0.37F}}, {{2, 0.5F, 0, 0.38F}}};
    const struct picture *results =
        work_run(t, "formats/compare.2d.comp", specimen->stored,
                 combined_sampler(specimen_view(t, specimen), sampler), {2, 1, 1}, places);
    for (int i = 0; i < 2; i++)
        expect_between(t, results->texels[i].v[0], !i, !i, "whether %g is less than 0.375",
                       places[i].v[3]);
}

#define SWIZZLE(r, g, b, a)                                                                        \
    {                                                                                              \
        VK_COMPONENT_SWIZZLE_##r, VK_COMPONENT_SWIZZLE_##g, VK_COMPONENT_SWIZZLE_##b,              \
            VK_COMPONENT_SWIZZLE_##a                                                               \
    }

static void swizzles_the_border(struct test *t)
{
    static const VkComponentMapping swizzles[] = {SWIZZLE(A, R, G, B), SWIZZLE(G, ONE, A, ZERO),
                                                  SWIZZLE(IDENTITY, A, ZERO, R)};
    const struct specimen *specimen = bordered_specimen(t, VK_FILTER_NEAREST);
    struct border border = {TEXEL(0, 0, 0, 1), param(t, "color")};
    if (border.is_custom)
        border.color = custom_color(specimen->stored, 0);
    /* A driver may compile code for each swizzle, so only one format takes them all. */
    const bool takes_all = specimen->stored->format == VK_FORMAT_R8G8B8A8_UNORM;
    for (size_t i = 0; i < (takes_all ? LENGTH(swizzles) : 1); i++) {
        test_doing(t, "swizzle %zu", i);
        border.swizzle = swizzles[i];
        expect_border(t, specimen, &border, border_sampler(t, specimen, &border));
    }
}

/* The swizzle comes before a gather picks its channel. */
static void gathers_the_border(struct test *t)
{
    const struct specimen *specimen = bordered_specimen(t, VK_FILTER_NEAREST);
    struct border border = {custom_color(specimen->stored, 0), true};
    if (test_enabled(t, "borderColorSwizzle"))
        border.swizzle = (VkComponentMapping)SWIZZLE(A, ONE, G, R);
    const struct picture *actual =
        work_run(t, "formats/gather.comp", specimen->stored,
                 combined_sampler(specimen_view(t, specimen, .swizzle = border.swizzle),
                                  border_sampler(t, specimen, &border)),
                 {2, 1, 1}, (struct coordinate[]){{{-1, 0.5F}}, {{0.5F, 2}}});
    expect_picture(t, actual,
                   reference_create(t, actual,
                                    texel_swizzled(border_range(specimen->stored, border.color),
                                                   border.swizzle)),
                   "each channel, gathered outside the image");
}

#define FORMAT(name)                                                                               \
    {                                                                                              \
#name, VK_FORMAT_##name                                                                    \
    }
/* Those at the end are also used with swizzles. */
static const struct variant formats[] = {
    FORMAT(D16_UNORM),
    FORMAT(D32_SFLOAT),
    {"D32_SFLOAT_S8_UINT_stencil", VK_FORMAT_D32_SFLOAT_S8_UINT | STENCIL},
    {"D24_UNORM_S8_UINT_stencil", VK_FORMAT_D24_UNORM_S8_UINT | STENCIL},
    FORMAT(R8G8B8A8_SNORM),
    FORMAT(R16G16B16A16_SFLOAT),
    FORMAT(R32G32B32A32_SFLOAT),
    FORMAT(R32G32B32A32_UINT),
    FORMAT(R8G8B8A8_UINT),
    FORMAT(A2B10G10R10_UNORM_PACK32),
    FORMAT(R5G6B5_UNORM_PACK16),
    FORMAT(R8G8B8A8_UNORM),
    FORMAT(B8G8R8A8_SRGB),
    FORMAT(R8_UNORM),
    FORMAT(R16G16_SINT),
    {0},
};
#define SWIZZLED_FORMATS (formats + LENGTH(formats) - 5)

/* Drivers often make these from other formats by a swizzle, so their samplers name the format. */
static const struct variant reordered_formats[] = {
    FORMAT(B4G4R4A4_UNORM_PACK16),
    FORMAT(B5G6R5_UNORM_PACK16),
    FORMAT(B5G5R5A1_UNORM_PACK16),
    {"A4R4G4B4_UNORM_PACK16", VK_FORMAT_A4R4G4B4_UNORM_PACK16, "formatA4R4G4B4"},
    {"A4B4G4R4_UNORM_PACK16", VK_FORMAT_A4B4G4R4_UNORM_PACK16, "formatA4B4G4R4"},
    {"A8_UNORM", VK_FORMAT_A8_UNORM, "maintenance5"},
    {0},
};
static const struct variant plain_format[] = {FORMAT(R8G8B8A8_UNORM), {0}};
static const struct variant wide_format[] = {FORMAT(R32G32B32A32_UINT), {0}};
static const struct variant depth_format[] = {FORMAT(D16_UNORM), {0}};

static const struct variant colors[] = {
    {"opaque_black", false}, {"custom", true, "customBorderColors"}, {0}};

static bool has_border(const struct test_case *c)
{
    return case_variant(c, "shape")->value != SHAPE_CUBE;
}

#define RULE .rule = "textures-border-replacement"
CASE("customBorderColors.format.{format}", replaces_outside_texels, RULE,
     .axes = {{"format", formats}});
CASE("customBorderColors.format.{format}", replaces_outside_texels, RULE,
     .axes = {{"format", reordered_formats}});
CASE("customBorderColors.linear.{shape}.{format}", replaces_outside_texels, RULE,
     .where = has_border, .axes = {{"shape", shape_variants}, {"format", plain_format}});
CASE("customBorderColors.limit.{format}", reaches_the_limit,
     .rule = "limits-maxCustomBorderColorSamplers", .axes = {{"format", wide_format}});
CASE("customBorderColors.compare.{format}", compares_with_the_border, RULE,
     .needs = "mutableComparisonSamplers", .axes = {{"format", depth_format}});
CASE("customBorderColorWithoutFormat.{format}", replaces_outside_texels, RULE,
     .needs = "customBorderColors", .axes = {{"format", formats}});
CASE("borderColorSwizzle.{color}.{format}", swizzles_the_border,
     .rule = "features-borderColorSwizzle", .needs = "imageViewFormatSwizzle",
     .axes = {{"color", colors}, {"format", SWIZZLED_FORMATS}});
CASE("borderColorSwizzleFromImage.{color}.{format}", swizzles_the_border,
     .rule = "features-borderColorSwizzleFromImage",
     .needs = "borderColorSwizzle imageViewFormatSwizzle",
     .axes = {{"color", colors}, {"format", SWIZZLED_FORMATS}});
CASE("customBorderColors.gather.{format}", gathers_the_border, .rule = "textures-gather",
     .axes = {{"format", plain_format}});
CASE("borderColorSwizzle.gather.{format}", gathers_the_border, .rule = "textures-gather",
     .needs = "customBorderColors imageViewFormatSwizzle", .axes = {{"format", plain_format}});
CASE("borderColorSwizzleFromImage.gather.{format}", gathers_the_border, .rule = "textures-gather",
     .needs = "customBorderColors borderColorSwizzle imageViewFormatSwizzle",
     .axes = {{"format", plain_format}});
