/* Each format through a sampler: nearest, swizzled, reinterpreted, filtered and compared. */
#include "cases/formats/sampling.h"

#define SAMPLED_USAGE .desc.usage = VK_IMAGE_USAGE_SAMPLED_BIT, .compiles = true

static void require_plain_sampling(struct test *t)
{
    const struct api_format *format = format_of(t->test_case);
    if (format->components[0].bits == 64)
        test_skip(t, "not tested: 64-bit formats are read only as storage images and buffers");
    if (format->chroma && !test_enabled(t, "formatRgba10x6WithoutYCbCrSampler"))
        test_skip(t, "the format is sampled only through a YCbCr conversion");
}

static void sample_each_texel(struct test *t, struct specimen *specimen)
{
    check_sampling(t, specimen, .points = texel_points(t, specimen, false));
}

static void samples(struct test *t)
{
    require_plain_sampling(t);
    run_use(t, SAMPLED_AND_FILLED, BIT(SAMPLED_IMAGE), SAMPLED_USAGE, .shapes = ALL_SHAPES,
            .run = sample_each_texel);
}
FORMAT_CASE("sample", samples, .rule = "formats-definition", .where = where_not_ycbcr);

static void compute_stage_samples_blocks(struct test *t)
{
    const struct specimen *specimen =
        specimen_require(t, BIT(SAMPLED_IMAGE),
                         &(struct specimen_desc){format_find((VkFormat)param(t, "family")),
                                                 .usage = VK_IMAGE_USAGE_SAMPLED_BIT});
    check_sampling(t, specimen, .points = texel_points(t, specimen, false),
                   .stage = VK_SHADER_STAGE_COMPUTE_BIT);
}
static const struct variant families[] = {{"bc", VK_FORMAT_BC7_UNORM_BLOCK},
                                          {"etc2", VK_FORMAT_ETC2_R8G8B8_UNORM_BLOCK},
                                          {"astc", VK_FORMAT_ASTC_4x4_UNORM_BLOCK},
                                          {0}};
CASE("formats.use.compressed_in_compute.{family}", compute_stage_samples_blocks,
     .rule = "formats-properties", .axes = {{"family", families}});

#define SWIZZLE(r, g, b, a)                                                                        \
    ((VkComponentMapping){VK_COMPONENT_SWIZZLE_##r, VK_COMPONENT_SWIZZLE_##g,                      \
                          VK_COMPONENT_SWIZZLE_##b, VK_COMPONENT_SWIZZLE_##a})

static void sample_swizzled(struct test *t, struct specimen *specimen)
{
    const struct points points = texel_points(t, specimen, false);
    /* ONE is undefined for depth and stencil, unless a property of maintenance5 says otherwise. */
    if (where_depth_stencil(t->test_case)) {
        check_sampling(t, specimen, .points = points, .swizzle = SWIZZLE(ZERO, R, ZERO, R));
        return;
    }
    const VkComponentMapping choices[] = {SWIZZLE(A, R, G, B), SWIZZLE(ONE, IDENTITY, R, ZERO),
                                          SWIZZLE(B, ZERO, ONE, R)};
    check_sampling(t, specimen, .points = points,
                   .swizzle = choices[specimen->desc.format->format % LENGTH(choices)]);
}

static void swizzles(struct test *t)
{
    require_plain_sampling(t);
    if (!test_enabled(t, "imageViewFormatSwizzle"))
        test_skip(t, "the device lacks imageViewFormatSwizzle");
    run_use(t, SAMPLED_AND_FILLED, SAMPLED_USAGE, .run = sample_swizzled);
}
FORMAT_CASE("swizzle", swizzles, .rule = "textures-component-swizzle", .where = where_not_ycbcr);

/* The next format of its class, so that each is both viewed and a view. */
static const struct api_format *next_in_class(struct test *t, const struct api_format *format)
{
    for (uint32_t step = 1; step < api_format_count; step++) {
        const struct api_format *other =
            &api_formats[((uint32_t)(format - api_formats) + step) % api_format_count];
        const bool is_defined = strcmp(other->provider, "VK_VERSION_1_0") == 0 ||
                                strcmp(other->provider, format->provider) == 0;
        if (is_defined && strcmp(other->compatibility_class, format->compatibility_class) == 0 &&
            other->components[0].bits != 64 &&
            (advertised_bits(t, other, OPTIMAL_TILING) & BIT(SAMPLED_IMAGE)))
            return other;
    }
    test_skip(t, "no other format of its class can be sampled");
}

static void sample_if_view_can(struct test *t, struct specimen *specimen)
{
    if (advertised_bits(t, specimen->stored, (enum place)specimen->desc.tiling) &
        BIT(SAMPLED_IMAGE))
        sample_each_texel(t, specimen);
    else
        expect_specimen_bytes(t, specimen, image_part_read_bytes(t, &specimen->part),
                              specimen->bytes, image_part_size(&specimen->part),
                              "a mutable image whose view cannot be sampled");
}

static void views_reinterpret(struct test *t)
{
    const struct api_format *format = format_of(t->test_case);
    if (!test_enabled(t, "imageViewFormatReinterpretation"))
        test_skip(t, "the device lacks imageViewFormatReinterpretation");
    run_use(t, BIT(SAMPLED_IMAGE) | TRANSFERS, SAMPLED_USAGE, .run = sample_if_view_can,
            .desc.flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT,
            .desc.view_format = format->plane_count ? NULL : next_in_class(t, format));
}

static bool where_viewable(const struct test_case *test_case)
{
    const struct api_format *format = format_of(test_case);
    return format->plane_count || (!format->chroma && !where_depth_stencil(test_case));
}
FORMAT_CASE("view", views_reinterpret, .rule = "formats-compatibility-classes",
            .where = where_viewable);

static void sample_between_texels(struct test *t, struct specimen *specimen)
{
    check_sampling(t, specimen, .filtering.filter = VK_FILTER_LINEAR,
                   .points = texel_points(t, specimen, true));
}

static void filters(struct test *t)
{
    require_plain_sampling(t);
    if (format_is_integer(format_of(t->test_case)))
        skip_as_unusable(t, BIT(SAMPLED_IMAGE_FILTER_LINEAR), "integers are never averaged");
    run_use(t, SAMPLED_AND_FILLED | BIT(SAMPLED_IMAGE_FILTER_LINEAR),
            BIT(SAMPLED_IMAGE_FILTER_LINEAR), SAMPLED_USAGE, .desc.tame = true,
            .shapes = 1U << SHAPE_2D | 1U << SHAPE_3D, .first_aspect_only = true,
            .run = sample_between_texels);
}
FORMAT_CASE("filter", filters, .rule = "textures-texel-filtering", .where = where_not_ycbcr);

static void sample_extremes(struct test *t, struct specimen *specimen)
{
    /* Integers may only be sampled with the nearest filter. */
    const VkFilter filter =
        format_is_integer(specimen->stored) ? VK_FILTER_NEAREST : VK_FILTER_LINEAR;
    for (int mode = VK_SAMPLER_REDUCTION_MODE_MIN; mode <= VK_SAMPLER_REDUCTION_MODE_MAX; mode++)
        check_sampling(t, specimen, .filtering.filter = filter, .filtering.reduction = mode,
                       .points = texel_points(t, specimen, true));
}

static void reduces(struct test *t)
{
    require_plain_sampling(t);
    run_use(t, SAMPLED_AND_FILLED | BIT(SAMPLED_IMAGE_FILTER_MINMAX),
            BIT(SAMPLED_IMAGE_FILTER_MINMAX), SAMPLED_USAGE, .desc.tame = true,
            .first_aspect_only = true, .run = sample_extremes);
}
FORMAT_CASE("minmax", reduces, .rule = "textures-texel-filtering", .needs = "samplerFilterMinmax",
            .where = where_not_ycbcr);

/* The bits of a VkCompareOp stand for less, equal and greater. */
static struct texel_range comparison(VkCompareOp op, double reference, double low, double high)
{
    const uint32_t possible =
        (reference < high) | (reference >= low && reference <= high) << 1 | (reference > low) << 2;
    return (struct texel_range){TEXEL(!(possible & ~op), 0, 0, 1),
                                TEXEL((possible & op) != 0, 0, 0, 1)};
}

static void compare_with(struct test *t, const struct specimen *specimen, VkCompareOp op)
{
    const bool is_fixed = specimen->stored->components[0].numeric == NUMERIC_UNORM;
    const double nudge = 2 * fmax(texel_steps(specimen->stored).v[0], ldexp(1, -22));
    const double nudges[] = {-nudge, 0, nudge, -1.5, 1.5};
    const struct reference *exact = specimen_exact(t, specimen);
    const struct reference *readable = specimen_readable(t, specimen);
    const struct descriptor subject = combined_sampler(
        specimen_view(t, specimen), sampler_create(t, .compareEnable = VK_TRUE, .compareOp = op));
    for (size_t n = 0; n < LENGTH(nudges); n++) {
        struct coordinate *places =
            normalized_places(t, specimen, texel_points(t, specimen, false));
        struct reference *expected = open_reference(t, specimen->extent);
        for (size_t i = 0; i < volume(specimen->extent); i++) {
            const double depth = exact->ranges[i].low.v[0];
            const struct texel_range *held =
                depth == 0 || depth == 1 ? &exact->ranges[i] : &readable->ranges[i];
            const double reference = places[i].v[3] = (float)(depth + nudges[n]);
            expected->ranges[i] = comparison(op, is_fixed ? fmin(fmax(reference, 0), 1) : reference,
                                             held->low.v[0], held->high.v[0]);
        }
        const char *shader =
            test_format(t, "formats/compare.%s.comp", shape_variants[specimen->desc.shape].name);
        expect_picture(t, work_run(t, shader, specimen->stored, subject, specimen->extent, places),
                       expected, "%s of each depth plus %g", enum_name("VkCompareOp", op),
                       nudges[n]);
    }
}

static void compare_depths(struct test *t, struct specimen *specimen)
{
    for (VkCompareOp op = VK_COMPARE_OP_NEVER; op <= VK_COMPARE_OP_ALWAYS; op++)
        if (specimen->desc.shape == SHAPE_2D || op == VK_COMPARE_OP_LESS_OR_EQUAL)
            compare_with(t, specimen, op);
}

static void compares(struct test *t)
{
    if (format_of(t->test_case)->components[0].channel != 'D')
        skip_as_unusable(t, BIT(SAMPLED_IMAGE_DEPTH_COMPARISON), "the format has no depth");
    run_use(t, SAMPLED_AND_FILLED | BIT(SAMPLED_IMAGE_DEPTH_COMPARISON),
            BIT(SAMPLED_IMAGE_DEPTH_COMPARISON), SAMPLED_USAGE, .first_aspect_only = true,
            .shapes = ALL_SHAPES & ~(1U << SHAPE_3D), .run = compare_depths);
}
FORMAT_CASE("compare", compares, .rule = "textures-depth-compare-operation",
            .needs = "mutableComparisonSamplers", .where = where_depth_stencil);
