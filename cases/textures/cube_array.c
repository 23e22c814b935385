/* imageCubeArray. The view starts at the second level, and at a layer that is no multiple of six.
 */
#include "cases/textures/lookups.h"

enum { SIDE = 4, CUBES = 5, FIRST_LAYER = 2, VIEW_LEVELS = 2 };

static struct view *cubes_create(struct test *t, VkFormat format, VkImageUsageFlags usage,
                                 struct texel (*paint)(struct place))
{
    struct image *image =
        image_create(t, .format = format, .usage = usage, .width = 2 * SIDE, .height = 2 * SIDE,
                     .levels = 1 + VIEW_LEVELS, .layers = FIRST_LAYER + 6 * CUBES + 7,
                     .flags = VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT);
    image_paint(t, image, paint);
    return view_create(t, image, .type = VK_IMAGE_VIEW_TYPE_CUBE_ARRAY, .level = 1,
                       .level_count = usage & VK_IMAGE_USAGE_STORAGE_BIT ? 1 : VIEW_LEVELS,
                       .layer = FIRST_LAYER, .layer_count = 6 * CUBES);
}

static struct texel own_place(struct place p)
{
    return bytes_as_unorm(p.slice * 6, p.slice * 37 + p.y * 64 + p.x * 16, p.slice / 256,
                          p.level * 64);
}

static struct lookups *color_lookups(struct test *t, VkSampler sampler)
{
    return lookups_create(
        t, "cube_array", param(t, "stage"),
        cubes_create(t, VK_FORMAT_R8G8B8A8_UNORM, VK_IMAGE_USAGE_SAMPLED_BIT, own_place), sampler);
}

/* The cube index is rounded, and clamped to the view. */
static const float cube_indices[] = {0,    1,     2,  3, 4, 0.4F, 0.6F, 3.4F,
                                     3.6F, -0.7F, -9, 5, 6, 29,   70000};
#define AIM_COUNT (6 * LENGTH(cube_indices))

/* Aims at a place on each face of each cube: `within` a texel, from its corner. */
static const struct place *aim_everywhere(struct test *t, struct lookups *lookups, uint32_t level,
                                          double within)
{
    const uint32_t side = SIDE >> level, choices = side - (within == 1);
    struct place *places = NEW(t, struct place, AIM_COUNT);
    lookups->count = 0;
    for (uint32_t i = 0; i < AIM_COUNT; i++) {
        const float index = cube_indices[i / 6];
        const uint32_t cube = (uint32_t)fmin(fmax(round((double)index), 0), CUBES - 1);
        places[i] = (struct place){scramble(i) % choices, scramble(~i) % choices,
                                   FIRST_LAYER + 6 * cube + i % 6, 1 + level};
        /* The gradient lies in the face, and is tiny or spans the face many times. */
        struct lookup lookup = {.at[3] = index, .lod = (float)level};
        lookup.dx[(i % 6 / 2 + 1) % 3] = level && lookups->operation == WITH_GRADIENTS ? 16 : 0;
        aim_at_face(&lookup, i % 6, (places[i].x + within) / side, (places[i].y + within) / side);
        lookups_add(t, lookups, lookup);
    }
    return places;
}

static void selects_cube_and_face(struct test *t)
{
    struct lookups *lookups = color_lookups(t, nearest_sampler(t));
    lookups->operation = param(t, "lod");
    for (uint32_t level = 0; level < (lookups->operation == IMPLICIT ? 1 : VIEW_LEVELS); level++) {
        const struct place *places = aim_everywhere(t, lookups, level, 0.5);
        const struct texel *texels = lookups_run(t, lookups);
        for (uint32_t i = 0; i < AIM_COUNT; i++)
            expect_lookup(t, &lookups->list[i], texels[i],
                          texel_within(own_place(places[i]), 0.5 / 255));
    }
}

static struct place gathered_place(struct place corner, int component)
{
    corner.x += component == 1 || component == 2;
    corner.y += component < 2;
    return corner;
}

static void gathers_from_its_cube(struct test *t)
{
    struct lookups *lookups = color_lookups(t, nearest_sampler(t));
    lookups->operation = GATHER;
    const struct place *places = aim_everywhere(t, lookups, 0, 1);
    const struct texel *texels = lookups_run(t, lookups);
    for (uint32_t i = 0; i < AIM_COUNT; i++) {
        struct texel greens;
        for (int c = 0; c < 4; c++)
            greens.v[c] = own_place(gathered_place(places[i], c)).v[1];
        expect_lookup(t, &lookups->list[i], texels[i], texel_within(greens, 0.5 / 255));
    }
}

/* On each of a cube's edges, the filter takes half from either face. Red tells the layer. */
static void filters_across_edges(struct test *t)
{
    struct lookups *lookups = color_lookups(t, trilinear_sampler(t));
    const uint32_t first_layer = param(t, "base");
    lookups->view = view_create(t, lookups->view->image, .type = VK_IMAGE_VIEW_TYPE_CUBE_ARRAY,
                                .level = 1, .layer = first_layer, .layer_count = 6 * CUBES);
    double layers[CUBES * 36];
    for (uint32_t i = 0; i < LENGTH(layers); i++) {
        const uint32_t cube = i / 36, face = i / 6 % 6, neighbour = i % 6;
        if (face / 2 == neighbour / 2)
            continue;
        struct lookup lookup = {.at[3] = (float)cube};
        lookup.at[face / 2] = face % 2 ? -1 : 1;
        lookup.at[neighbour / 2] = neighbour % 2 ? -0.9999F : 0.9999F;
        layers[lookups->count] = first_layer + 6 * cube + (face + neighbour) / 2.0;
        lookups_add(t, lookups, lookup);
    }
    const struct texel *texels = lookups_run(t, lookups);
    const double error = FILTER_ERROR + ldexp(30.0 / 255, -(int)t->limits->subTexelPrecisionBits);
    for (uint32_t i = 0; i < lookups->count; i++) {
        struct texel_range allowed = texel_anything();
        allowed.low.v[0] = layers[i] * 6 / 255 - error;
        allowed.high.v[0] = layers[i] * 6 / 255 + error;
        expect_lookup(t, &lookups->list[i], texels[i], allowed);
    }
}

static void counts_cubes(struct test *t)
{
    struct lookups *lookups = color_lookups(t, nearest_sampler(t));
    lookups->operation = SIZE;
    lookups->count = 1;
    for (uint32_t level = 0; level < VIEW_LEVELS; level++) {
        lookups->list[0].lod = (float)level;
        expect_lookup(t, lookups->list, *lookups_run(t, lookups),
                      texel_exactly(TEXEL(SIDE >> level, SIDE >> level, CUBES, VIEW_LEVELS)));
    }
}

/* One cube, and as many as an image can hold, up to 2048. */
static void reaches_the_last_cube(struct test *t)
{
    const uint32_t cubes = MIN(t->limits->maxImageArrayLayers / 6, param(t, "cubes"));
    struct image *image =
        image_create(t, .format = VK_FORMAT_R8G8B8A8_UNORM, .usage = VK_IMAGE_USAGE_SAMPLED_BIT,
                     .layers = 6 * cubes, .flags = VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT);
    image_paint(t, image, own_place);
    struct lookups *lookups = lookups_create(
        t, "cube_array", VK_SHADER_STAGE_COMPUTE_BIT,
        view_create(t, image, .type = VK_IMAGE_VIEW_TYPE_CUBE_ARRAY), nearest_sampler(t));
    for (uint32_t i = 0; i < 12; i++) {
        struct lookup lookup = {.at[3] = (float)(i < 6 ? cubes - 1 : cubes)};
        aim_at_face(&lookup, i % 6, 0.5, 0.5);
        lookups_add(t, lookups, lookup);
    }
    const struct texel *texels = lookups_run(t, lookups);
    for (uint32_t i = 0; i < 12; i++)
        expect_lookup(
            t, &lookups->list[i], texels[i],
            texel_within(own_place((struct place){.slice = 6 * (cubes - 1) + i % 6}), 0.5 / 255));
}

static struct texel scattered_depth(struct place p)
{
    return TEXEL((scramble(p.slice << 12 | p.level << 8 | p.y << 4 | p.x) % 8 + 0.5) / 8);
}

static void compares_depth(struct test *t)
{
    struct lookups *lookups = lookups_create(
        t, "cube_array_depth", VK_SHADER_STAGE_FRAGMENT_BIT,
        cubes_create(t, VK_FORMAT_D16_UNORM, VK_IMAGE_USAGE_SAMPLED_BIT, scattered_depth),
        sampler_create(t, .compareEnable = true, .compareOp = VK_COMPARE_OP_LESS));
    lookups->operation = param(t, "operation");
    const bool gathers = lookups->operation == GATHER;
    const struct place *places = aim_everywhere(t, lookups, 0, gathers ? 1 : 0.5);
    for (uint32_t i = 0; i < AIM_COUNT; i++)
        lookups->list[i].reference = (float)(2 + i % 5) / 8;
    const struct texel *texels = lookups_run(t, lookups);
    for (uint32_t i = 0; i < AIM_COUNT; i++) {
        struct texel passed;
        for (int c = 0; c < 4; c++)
            passed.v[c] = lookups->list[i].reference <
                          scattered_depth(gathers ? gathered_place(places[i], c) : places[i]).v[0];
        expect_lookup(t, &lookups->list[i], texels[i], texel_exactly(passed));
    }
}

static struct texel scattered_word(struct place p)
{
    return TEXEL(scramble(p.slice << 8 | p.y << 4 | p.x) & INT32_MAX);
}

static struct texel zero(struct place place)
{
    (void)place;
    return TEXEL(0);
}

/* The shader copies each texel of the view, and then adds the view's size atomically. */
static void loads_and_stores(struct test *t)
{
    struct view *source =
        cubes_create(t, VK_FORMAT_R32_UINT, VK_IMAGE_USAGE_STORAGE_BIT, scattered_word);
    struct view *target = cubes_create(t, VK_FORMAT_R32_UINT, VK_IMAGE_USAGE_STORAGE_BIT, zero);
    dispatch(t,
             pipeline_create(t, .compute = "textures/cube_array_storage.comp",
                             .bindings =
                                 bindings_create(t, storage_image(source), storage_image(target))),
             SIDE, SIDE, 6 * CUBES);
    const uint32_t *words = image_read_bytes(t, target->image, .level = 1);
    for (uint32_t i = 0; i < SIDE * SIDE * target->image->info.arrayLayers; i++) {
        const struct place p = {i % SIDE, i / SIDE % SIDE, i / (SIDE * SIDE)};
        const bool in_view = p.slice >= FIRST_LAYER && p.slice < FIRST_LAYER + 6 * CUBES;
        expect_equal(t, words[i],
                     in_view ? (uint32_t)scattered_word(p).v[0] + (SIDE << 16 | SIDE << 8 | CUBES)
                             : 0,
                     "texel (%u, %u) of layer %u", p.x, p.y, p.slice);
    }
}

static const struct variant lod_sources[] = {
    {"explicit", AT_LOD}, {"gradients", WITH_GRADIENTS}, {"implicit", IMPLICIT}, {0}};
static const struct variant comparisons[] = {{"sample", IMPLICIT}, {"gather", GATHER}, {0}};
static const struct variant bases[] = {{"whole_cube", 6}, {"mid_cube", FIRST_LAYER}, {0}};
static const struct variant cube_counts[] = {{"one", 1}, {"most", 2048}, {0}};

CASE("imageCubeArray.select.{lod}.{stage}", selects_cube_and_face,
     .rule = "features-imageCubeArray", .axes = {{"lod", lod_sources}, {"stage", all_stages}},
     .where = has_derivatives_if_needed);
CASE("imageCubeArray.gather.{stage}", gathers_from_its_cube, .rule = "textures-gather",
     .axes = {{"stage", main_stages}});
CASE("imageCubeArray.edges.{base}.{stage}", filters_across_edges, .rule = "textures-cubemapedge",
     .axes = {{"base", bases}, {"stage", main_stages}});
CASE("imageCubeArray.size.{stage}", counts_cubes, .rule = "features-imageCubeArray",
     .axes = {{"stage", main_stages}});
CASE("imageCubeArray.count.{cubes}", reaches_the_last_cube, .rule = "features-imageCubeArray",
     .axes = {{"cubes", cube_counts}});
CASE("imageCubeArray.depth.{operation}", compares_depth, .rule = "textures-depth-compare-operation",
     .needs = "mutableComparisonSamplers", .axes = {{"operation", comparisons}});
CASE("imageCubeArray.storage", loads_and_stores, .rule = "features-imageCubeArray");
