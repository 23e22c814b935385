/* shaderResourceMinLod. Each level has one value, so a lookup tells the level that it read. */
#include "cases/textures/lookups.h"

enum { SIDE = 16, VIEW_LEVELS = 5, LEVEL_STEP = 50, SHADER_BIAS = -1 };

static struct texel own_level(struct place p)
{
    return bytes_as_unorm(p.level * LEVEL_STEP, 0, 0, 255);
}

static bool compares(struct test *t)
{
    return strcmp(param_name(t, "view"), "depth") == 0;
}

static struct view *levels_create(struct test *t)
{
    const VkImageViewType type = param(t, "view");
    const bool is_cube = type == VK_IMAGE_VIEW_TYPE_CUBE, is_3d = type == VK_IMAGE_VIEW_TYPE_3D;
    const bool is_1d = type == VK_IMAGE_VIEW_TYPE_1D;
    struct image *image = image_create(
        t, .format = compares(t) ? VK_FORMAT_D16_UNORM : VK_FORMAT_R8G8B8A8_UNORM,
        .usage = VK_IMAGE_USAGE_SAMPLED_BIT, .width = 2 * SIDE, .height = is_1d ? 1 : 2 * SIDE,
        .depth = is_3d ? 4 : 1, .layers = is_cube ? 6 : 1, .levels = 1 + VIEW_LEVELS,
        .type = is_1d   ? VK_IMAGE_TYPE_1D
                : is_3d ? VK_IMAGE_TYPE_3D
                        : VK_IMAGE_TYPE_2D,
        .flags = is_cube ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0);
    image_paint(t, image, own_level);
    return view_create(t, image, .type = type, .level = 1);
}

struct clamps {
    float sampler_min, sampler_max;
    VkSamplerMipmapMode mode;
};

/* The image's level for an unclamped LOD; `slack` moves it by the device's rounding. */
static double level_for(double lod, const struct lookup *lookup, const struct clamps *clamps,
                        double slack)
{
    const double least = fmaxf(lookup->lod, clamps->sampler_min);
    const double level = fmin(fmin(fmax(lod, least), clamps->sampler_max), VIEW_LEVELS - 1) + slack;
    return 1 + (clamps->mode == VK_SAMPLER_MIPMAP_MODE_NEAREST ? round(level) : level);
}

static void check_with(struct test *t, struct view *view, const struct clamps *clamps)
{
    static const float operands[] = {-1, 0, 0.25F, 1, 1.75F, 2, 2.25F, 3, 3.75F, 4, 9};
    static const int lods[] = {-2, 0, 1, 3};
    const bool is_cube = param(t, "view") == VK_IMAGE_VIEW_TYPE_CUBE;
    struct lookups *lookups = lookups_create(
        t, test_format(t, "min_lod.%s", param_name(t, "view")), param(t, "stage"), view,
        sampler_create(t, .mipmapMode = clamps->mode, .minLod = clamps->sampler_min,
                       .maxLod = clamps->sampler_max, .compareEnable = compares(t),
                       .compareOp = VK_COMPARE_OP_LESS));
    lookups->operation = param(t, "lod");
    /* A comparison passes from the view's third level on. Above maxLod, the result is undefined. */
    const float reference = 2.5F * LEVEL_STEP / 255;
    for (size_t i = 0; i < LENGTH(operands) * LENGTH(lods); i++)
        lookups_add(t, lookups,
                    (struct lookup){{0, 0, is_cube ? 1 : reference},
                                    {ldexpf(is_cube ? 2 : 1, lods[i % LENGTH(lods)]) / SIDE},
                                    .lod = fminf(operands[i / LENGTH(lods)], clamps->sampler_max)});
    const struct texel *texels = lookups_run(t, lookups);
    const double slack = ldexp(1, -(int)MIN(t->limits->mipmapPrecisionBits, 8));
    for (uint32_t i = 0; i < lookups->count; i++) {
        /* The scale factor may be too large by the square root of two. */
        const double lod =
            lods[i % LENGTH(lods)] + (lookups->operation == BIASED ? SHADER_BIAS : 0);
        const double low = level_for(lod, &lookups->list[i], clamps, -slack) * LEVEL_STEP / 255;
        const double high =
            level_for(lod + 0.5, &lookups->list[i], clamps, slack) * LEVEL_STEP / 255;
        expect_between(t, texels[i].v[0], compares(t) ? reference < low : low - FILTER_ERROR,
                       compares(t) ? reference < high : high + FILTER_ERROR,
                       "the value (%d/255 for each level) at LOD %g with MinLod %g and the "
                       "sampler's LOD range %g to %g",
                       LEVEL_STEP, lod, lookups->list[i].lod, clamps->sampler_min,
                       clamps->sampler_max);
    }
}

static void clamps_the_level(struct test *t)
{
    static const struct clamps clamps[] = {{0, VK_LOD_CLAMP_NONE, VK_SAMPLER_MIPMAP_MODE_NEAREST},
                                           {1.25F, 3, VK_SAMPLER_MIPMAP_MODE_NEAREST},
                                           {0, VK_LOD_CLAMP_NONE, VK_SAMPLER_MIPMAP_MODE_LINEAR}};
    struct view *view = levels_create(t);
    for (size_t i = 0; i < LENGTH(clamps); i++)
        if (clamps[i].mode == VK_SAMPLER_MIPMAP_MODE_NEAREST || !compares(t))
            check_with(t, view, &clamps[i]);
}

static const struct variant views[] = {
    {"1d", VK_IMAGE_VIEW_TYPE_1D},
    {"2d", VK_IMAGE_VIEW_TYPE_2D},
    {"array", VK_IMAGE_VIEW_TYPE_2D_ARRAY},
    {"cube", VK_IMAGE_VIEW_TYPE_CUBE},
    {"3d", VK_IMAGE_VIEW_TYPE_3D},
    {"depth", VK_IMAGE_VIEW_TYPE_2D, "mutableComparisonSamplers"},
    {0}};
static const struct variant lod_sources[] = {
    {"gradients", WITH_GRADIENTS}, {"implicit", IMPLICIT}, {"biased", BIASED}, {0}};

CASE("shaderResourceMinLod.{lod}.{view}.{stage}", clamps_the_level,
     .rule = "textures-level-of-detail-operation",
     .axes = {{"lod", lod_sources}, {"view", views}, {"stage", main_stages}},
     .where = has_derivatives_if_needed);
