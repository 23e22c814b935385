/* samplerAnisotropy. The filter is left to the implementation, so only what any filter must do can
 * fail; a level outside the specification's formula is a warning. */
#include "cases/textures/lookups.h"

enum { SIDE = 256, LEVELS = 7, LEVEL_STEP = 40, MAJOR_LOD = 4, RATIOS = 5 };

/* Red tells the level; green and blue tell the quadrant. */
static struct texel level_and_quadrant(struct place p)
{
    const uint32_t half = SIDE / 2 >> p.level;
    return bytes_as_unorm(p.level * LEVEL_STEP, p.x < half ? 50 : 200, p.y < half ? 30 : 220, 128);
}

static struct view *quadrants_create(struct test *t)
{
    struct image *image =
        image_create(t, .format = VK_FORMAT_R8G8B8A8_UNORM, .usage = VK_IMAGE_USAGE_SAMPLED_BIT,
                     .width = SIDE, .height = SIDE, .levels = LEVELS);
    image_paint(t, image, level_and_quadrant);
    return view_create(t, image, .type = VK_IMAGE_VIEW_TYPE_2D_ARRAY);
}

/* Lookup i lies in the middle of quadrant i % 4, whose number also chooses the texture axis and the
 * screen axis of a footprint that is 16 texels long and 2^(i / 4) times as long as wide. Returns
 * the levels read, having checked that nothing came from another quadrant. */
static const double *levels_read(struct test *t, struct view *view, VkSampler sampler)
{
    struct lookups *lookups = lookups_create(t, "sample.array", param(t, "stage"), view, sampler);
    lookups->operation = param(t, "lod");
    for (uint32_t i = 0; i < 4 * RATIOS; i++) {
        struct lookup lookup = {{i & 1 ? 0.75F : 0.25F, i & 2 ? 0.75F : 0.25F}};
        (i & 2 ? lookup.dy : lookup.dx)[i & 1] = ldexpf(1, MAJOR_LOD) / SIDE;
        (i & 2 ? lookup.dx : lookup.dy)[~i & 1] = ldexpf(-1, MAJOR_LOD - (int)i / 4) / SIDE;
        lookups_add(t, lookups, lookup);
    }
    const struct texel *texels = lookups_run(t, lookups);
    double *levels = NEW(t, double, lookups->count);
    for (uint32_t i = 0; i < lookups->count; i++) {
        const struct place corner = {i & 1 ? SIDE - 1 : 0, i & 2 ? SIDE - 1 : 0};
        struct texel_range allowed = texel_within(level_and_quadrant(corner), 2 * FILTER_ERROR);
        allowed.high.v[0] = 1;
        expect_lookup(t, &lookups->list[i], texels[i], allowed);
        levels[i] = texels[i].v[0] * 255 / LEVEL_STEP;
    }
    return levels;
}

static double level_slack(struct test *t)
{
    return ldexp(1, -(int)t->limits->mipmapPrecisionBits) + FILTER_ERROR * 255 / LEVEL_STEP;
}

static void check_degree(struct test *t, struct view *view, float degree)
{
    test_doing(t, "sampling with maxAnisotropy %g", degree);
    const double *levels = levels_read(
        t, view, trilinear_sampler(t, .anisotropyEnable = true, .maxAnisotropy = degree));
    for (uint32_t i = 0; i < 4 * RATIOS; i++) {
        /* Either scale factor may be too large by the square root of two. */
        const int ratio = 1 << i / 4;
        const double highest = MAJOR_LOD + 0.5 - log2(fmax(fmin(ratio / sqrt(2), degree), 1));
        if (ratio >= 8 && degree >= 4)
            expect_between(t, levels[i], -1, MAJOR_LOD - 0.5,
                           "the level for a footprint of ratio %d, for which isotropic filtering "
                           "takes level %d",
                           ratio, MAJOR_LOD);
        if (i == 4 * RATIOS - 1 && levels[i] > highest + level_slack(t))
            test_warn(t, "a footprint of ratio %d read level %.2f; the formula gives at most %.2f",
                      ratio, levels[i], highest);
    }
}

static void sharpens_long_footprints(struct test *t)
{
    const float most = t->limits->maxSamplerAnisotropy, degrees[] = {1, 2, 2.5F, 4, 8};
    struct view *view = quadrants_create(t);
    for (size_t i = 0; i < LENGTH(degrees); i++)
        check_degree(t, view, fminf(degrees[i], most));
    check_degree(t, view, most);
}

static void needs_enabling(struct test *t)
{
    const double *levels =
        levels_read(t, quadrants_create(t), trilinear_sampler(t, .maxAnisotropy = 16));
    for (uint32_t i = 0; i < 4 * RATIOS; i++)
        expect_between(t, levels[i], MAJOR_LOD - level_slack(t), MAJOR_LOD + 0.5 + level_slack(t),
                       "the level for a footprint of ratio %d without anisotropyEnable",
                       1 << i / 4);
}

CASE("samplerAnisotropy.sharpens.{lod}.{stage}", sharpens_long_footprints,
     .rule = "textures-scale-factor", .axes = {{"lod", gradient_sources}, {"stage", main_stages}},
     .where = has_derivatives_if_needed);
CASE("samplerAnisotropy.disabled.{lod}.{stage}", needs_enabling, .rule = "textures-scale-factor",
     .axes = {{"lod", gradient_sources}, {"stage", main_stages}},
     .where = has_derivatives_if_needed);
