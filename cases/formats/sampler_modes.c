/* samplerFilterMinmax and samplerMirrorClampToEdge. */
#include "cases/formats/sampling.h"

#define MIRROR_CLAMP VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE
#define MIRRORED_ONCE                                                                              \
    {                                                                                              \
        MIRROR_CLAMP, MIRROR_CLAMP, MIRROR_CLAMP                                                   \
    }

static const struct variant filters[] = {
    {"nearest", VK_FILTER_NEAREST}, {"linear", VK_FILTER_LINEAR}, {0}};

static struct specimen *texture(struct test *t, VkFormat format, VkFormatFeatureFlags2 bits,
                                VkExtent3D extent)
{
    const struct variant *shape = case_variant(t->test_case, "shape");
    return specimen_require(t, BIT(SAMPLED_IMAGE) | bits,
                            &(struct specimen_desc){format_find(format), .extent = extent,
                                                    .shape = shape ? shape->value : SHAPE_2D,
                                                    .usage = VK_IMAGE_USAGE_SAMPLED_BIT,
                                                    .tame = true});
}

/* Samples between levels 0 and 1. `points` are in texels of level 1. */
static void check_levels(struct test *t, const struct specimen *small,
                         const struct sampling *sampling, VkSamplerMipmapMode mode)
{
    const struct specimen *large = specimen_base_level(t, small);
    const struct filtering *filtering = &sampling->filtering;
    const size_t count = volume(sampling->points.extent);
    const struct points doubled = points_create(t, sampling->points.extent);
    for (size_t i = 0; i < count; i++)
        for (int axis = 0; axis < 2; axis++)
            doubled.at[i][axis] = 2 * sampling->points.at[i][axis];
    const struct reference *first = filtered_reference(t, large, filtering, doubled);
    const struct reference *second = filtered_reference(t, small, filtering, sampling->points);
    const struct descriptor subject = combined_sampler(
        specimen_view(t, large),
        filtering_sampler(t, filtering, (VkSamplerCreateInfo){.mipmapMode = mode}));
    for (int quarters = 0; quarters <= 4; quarters += quarters == 1 ? 2 : 1) {
        const bool blends = mode == VK_SAMPLER_MIPMAP_MODE_LINEAR && quarters % 4;
        struct reference *expected = open_reference(t, doubled.extent);
        for (size_t i = 0; i < count; i++)
            expected->ranges[i] =
                blends ? filter_pair(filtering->reduction, first->ranges[i], second->ranges[i], 0.5)
                       : (quarters < 2 ? first : second)->ranges[i];
        if (filtering->reduction)
            open_unreduced_channels(t, expected);
        expect_picture(t, sample_specimen(t, small, sampling, subject, (float)quarters / 4),
                       expected, "sampled at level %g", quarters / 4.0);
    }
}

/* An eighth off the centres of level 1, and so a quarter off those of level 0. */
static struct points points_for_two_levels(struct test *t, const struct specimen *specimen)
{
    const struct points points = scattered_points(t, specimen, 1);
    for (size_t i = 0; i < volume(points.extent); i++)
        for (int axis = 0; axis < 2; axis++)
            points.at[i][axis] += 0.125;
    return points;
}

static const struct variant reductions[] = {
    {"min", VK_SAMPLER_REDUCTION_MODE_MIN}, {"max", VK_SAMPLER_REDUCTION_MODE_MAX}, {0}};

static struct specimen *reducible(struct test *t, VkExtent3D extent)
{
    return texture(t, VK_FORMAT_R32_SFLOAT, BIT(SAMPLED_IMAGE_FILTER_MINMAX), extent);
}

#define REDUCED .filtering.filter = VK_FILTER_LINEAR, .filtering.reduction = param(t, "mode")
#define MINMAX_CASE(name, function, ...)                                                           \
    CASE("samplerFilterMinmax." name, function, .rule = "textures-texel-filtering", __VA_ARGS__)

static void reduces_footprint(struct test *t)
{
    const struct specimen *specimen = reducible(t, (VkExtent3D){0});
    check_sampling(t, specimen, REDUCED, .filtering.filter = param(t, "filter"),
                   .points = texel_points(t, specimen, true));
}
MINMAX_CASE("{mode}.{filter}.{shape}", reduces_footprint,
            .axes = {{"mode", reductions}, {"filter", filters}, {"shape", shape_variants}});

/* Sizes are powers of two, so that a centre is exact. */
static void ignores_zero_weights(struct test *t)
{
    const struct specimen *specimen = reducible(t, (VkExtent3D){8, 8, 1});
    const struct points points = texel_points(t, specimen, true);
    for (uint32_t i = 0; i < volume(points.extent); i++)
        for (uint32_t axis = 0; axis < 2; axis++)
            if (i % 3 != axis)
                points.at[i][axis] = floor(points.at[i][axis]) + 0.5;
    check_sampling(t, specimen, REDUCED, .points = points);
}
MINMAX_CASE("{mode}.zero_weights", ignores_zero_weights, .axes = {{"mode", reductions}});

static void reduces_across_edges(struct test *t)
{
    const struct specimen *specimen = reducible(t, (VkExtent3D){0});
    check_sampling(t, specimen, REDUCED, .points = scattered_points(t, specimen, 1),
                   .filtering.address = {VK_SAMPLER_ADDRESS_MODE_REPEAT,
                                         VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER},
                   .filtering.border = TEXEL(1, 0, 0, 1));
}
MINMAX_CASE("{mode}.wrap_and_border", reduces_across_edges, .axes = {{"mode", reductions}});

static void reduces_across_levels(struct test *t)
{
    const struct specimen *specimen = reducible(t, (VkExtent3D){0});
    check_levels(t, specimen,
                 &(struct sampling){{param(t, "filter"), CLAMPED_TO_EDGE, param(t, "mode")},
                                    points_for_two_levels(t, specimen)},
                 param(t, "mipmap"));
}
MINMAX_CASE("{mode}.levels.{filter}.mipmap_{mipmap}", reduces_across_levels,
            .axes = {{"mode", reductions}, {"filter", filters}, {"mipmap", filters}});

static void reduces_then_swizzles(struct test *t)
{
    if (!reduces_every_channel(t))
        test_skip(t, "filterMinmaxImageComponentMapping is false");
    const struct specimen *specimen = reducible(t, (VkExtent3D){0});
    check_sampling(t, specimen, REDUCED, .points = texel_points(t, specimen, true),
                   .swizzle = {VK_COMPONENT_SWIZZLE_ONE, VK_COMPONENT_SWIZZLE_R,
                               VK_COMPONENT_SWIZZLE_ZERO, VK_COMPONENT_SWIZZLE_R});
}
MINMAX_CASE("{mode}.component_mapping", reduces_then_swizzles, .needs = "imageViewFormatSwizzle",
            .axes = {{"mode", reductions}});

/* Both modes on one pipeline, and then the average as a control. */
static void reduces_in_stage(struct test *t)
{
    const struct specimen *specimen =
        texture(t, VK_FORMAT_R8_UNORM, BIT(SAMPLED_IMAGE_FILTER_MINMAX), (VkExtent3D){0});
    for (int mode = VK_SAMPLER_REDUCTION_MODE_MAX; mode >= 0; mode--)
        check_sampling(t, specimen, .filtering.filter = VK_FILTER_LINEAR,
                       .filtering.reduction = mode, .points = texel_points(t, specimen, true),
                       .stage = param(t, "stage"));
}
MINMAX_CASE("stage.{stage}", reduces_in_stage, .axes = {{"stage", all_stages}});

static struct specimen *mirrorable(struct test *t)
{
    return texture(t, VK_FORMAT_R8G8B8A8_UNORM, 0, (VkExtent3D){0});
}

#define MIRROR_CASE(name, function, ...)                                                           \
    CASE("samplerMirrorClampToEdge." name, function, .rule = "textures-wrapping-operation",        \
         __VA_ARGS__)

/* The other axes, which repeat, are the control. */
static void mirrors_once(struct test *t)
{
    const struct specimen *specimen = mirrorable(t);
    struct sampling sampling = {{param(t, "filter")}, scattered_points(t, specimen, 3)};
    for (int axis = 0; axis < 3; axis++)
        if (param(t, "axes") >> axis & 1)
            sampling.filtering.address[axis] = MIRROR_CLAMP;
    /* A cube ignores the address modes. */
    if (specimen->desc.shape == SHAPE_CUBE)
        sampling.points = texel_points(t, specimen, true);
    check_sampling_described(t, specimen, &sampling);
}

static const struct variant mirrored_axes[] = {{"u", 1}, {"v", 2}, {"w", 4}, {"uvw", 7}, {0}};

static bool where_axis_exists(const struct test_case *test_case)
{
    const int64_t axes = case_variant(test_case, "axes")->value;
    const int64_t shape = case_variant(test_case, "shape")->value;
    return axes == 7 || shape == SHAPE_3D || (shape == SHAPE_2D && axes != 4);
}
MIRROR_CASE("{axes}.{filter}.{shape}", mirrors_once, .where = where_axis_exists,
            .axes = {{"axes", mirrored_axes}, {"filter", filters}, {"shape", shape_variants}});

/* Each size beside a border, which the mirrored axis must never reach. */
static void mirrors_any_size(struct test *t)
{
    const struct specimen *specimen =
        texture(t, VK_FORMAT_R8G8B8A8_UNORM, 0, (VkExtent3D){(uint32_t)param(t, "width"), 4, 1});
    struct points points = scattered_points(t, specimen, 2);
    for (size_t i = 0; i < volume(points.extent); i += 16)
        points.at[i][0] += i % 32 ? 100000 : -100000;
    check_sampling(t, specimen, .filtering.filter = param(t, "filter"), .points = points,
                   .filtering.address = {MIRROR_CLAMP, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER},
                   .filtering.border = TEXEL(1, 1, 1, 1));
}
static const struct variant widths[] = {{"1", 1}, {"2", 2}, {"16", 16}, {"17", 17}, {0}};
MIRROR_CASE("width_{width}.{filter}", mirrors_any_size,
            .axes = {{"width", widths}, {"filter", filters}});

static void mirrors_other_formats(struct test *t)
{
    const struct specimen *specimen = texture(t, param(t, "format"), 0, (VkExtent3D){0});
    check_sampling(t, specimen, .filtering.address = MIRRORED_ONCE,
                   .points = scattered_points(t, specimen, 2));
}
static const struct variant other_formats[] = {{"uint", VK_FORMAT_R16G16_UINT},
                                               {"float", VK_FORMAT_R32G32B32A32_SFLOAT},
                                               {"depth", VK_FORMAT_D16_UNORM},
                                               {0}};
MIRROR_CASE("format.{format}", mirrors_other_formats, .axes = {{"format", other_formats}});

static void mirrors_each_level(struct test *t)
{
    const struct specimen *specimen = mirrorable(t);
    check_levels(
        t, specimen,
        &(struct sampling){{param(t, "filter"), MIRRORED_ONCE}, points_for_two_levels(t, specimen)},
        VK_SAMPLER_MIPMAP_MODE_NEAREST);
}
MIRROR_CASE("levels.{filter}", mirrors_each_level, .axes = {{"filter", filters}});

enum moved_lookup { GATHER_GREEN, SAMPLE_WITH_OFFSET };

static struct picture *look_up(struct test *t, const struct specimen *specimen,
                               const struct filtering *filtering, struct points points,
                               enum moved_lookup lookup)
{
    const struct descriptor subject = combined_sampler(
        specimen_view(t, specimen), filtering_sampler(t, filtering, (VkSamplerCreateInfo){0}));
    return work_run(t, "formats/moved.comp", specimen->stored, subject, points.extent,
                    normalized_places(t, specimen, points), .operation = lookup);
}

static void mirrors_after_offset(struct test *t)
{
    const struct specimen *specimen = mirrorable(t);
    const struct filtering filtering = {param(t, "filter"), MIRRORED_ONCE};
    const struct points points = scattered_points(t, specimen, 2);
    const struct picture *actual = look_up(t, specimen, &filtering, points, SAMPLE_WITH_OFFSET);
    for (size_t i = 0; i < volume(points.extent); i++) {
        points.at[i][0] -= 5;
        points.at[i][1] += 3;
    }
    expect_picture(t, actual, filtered_reference(t, specimen, &filtering, points),
                   "sampled with an offset of (-5, 3)");
}
MIRROR_CASE("offset.{filter}", mirrors_after_offset, .axes = {{"filter", filters}});

static void mirrors_gathered_texels(struct test *t)
{
    static const double corners[4][2] = {{-0.5, 0.5}, {0.5, 0.5}, {0.5, -0.5}, {-0.5, -0.5}};
    const struct specimen *specimen = mirrorable(t);
    const struct filtering filtering = {VK_FILTER_NEAREST, MIRRORED_ONCE};
    const struct texel_grid grid = specimen_grid(t, specimen);
    const struct points points = scattered_points(t, specimen, 2);
    struct reference *expected = open_reference(t, points.extent);
    for (size_t i = 0; i < volume(points.extent); i++) {
        for (int c = 0; c < 4; c++) {
            const double at[3] = {points.at[i][0] + corners[c][0], points.at[i][1] + corners[c][1]};
            const struct texel_range texel = filter_grid(&grid, &filtering, at);
            expected->ranges[i].low.v[c] = texel.low.v[1];
            expected->ranges[i].high.v[c] = texel.high.v[1];
        }
    }
    expect_picture(t, look_up(t, specimen, &filtering, points, GATHER_GREEN), expected,
                   "the gathered green");
}
CASE("samplerMirrorClampToEdge.gather", mirrors_gathered_texels, .rule = "textures-gather");

static void mirrors_in_stage(struct test *t)
{
    const struct specimen *specimen = mirrorable(t);
    check_sampling(t, specimen, .filtering.filter = VK_FILTER_LINEAR,
                   .filtering.address = MIRRORED_ONCE, .points = scattered_points(t, specimen, 2),
                   .stage = param(t, "stage"));
}
MIRROR_CASE("stage.{stage}", mirrors_in_stage, .axes = {{"stage", all_stages}});
