/* Fetches, loads, stores and atomics outside image views. Each view has live levels and layers on
 * both sides of it, so a check against the image instead of the view shows. */
#include "cases/robustness/atomics.h"
#include "cases/robustness/texel_access.h"

#define MAX_REQUESTS 128
#define LAST_SAMPLE 3
#define SAMPLE_OF(request) ((request)[3] & 0xff)

static const uint32_t bad_samples[] = {LAST_SAMPLE + 1, 16, 255};

struct dimension {
    const char *glsl;
    VkImageType type;
    VkImageViewType view_type;
    uint32_t height, layers; /* of the view */
    bool has_z, is_cube, is_multisampled;
};

struct scene {
    const struct dimension *dimension;
    struct image *image;
    struct view *view;
    struct uvec4 requests[MAX_REQUESTS];
    uint32_t count;
};

/* From 2 to 120, which every format holds. A multisampled layer can only be cleared to one value.
 */
static struct texel initial_texel(struct test *t, const struct scene *scene, uint32_t level,
                                  uint32_t x, uint32_t y, uint32_t z)
{
    const uint32_t place = scene->dimension->is_multisampled ? 0 : x + 32 * y;
    struct texel texel = TEXEL(0, 0, 0, 1);
    for (uint32_t c = 0; c < case_format(t)->component_count; c++)
        texel.v[c] = 2 + scramble(c + 4 * (level + 4 * (z + 16 * place))) % 119;
    return texel;
}

static uint32_t slices(const struct image *image, uint32_t level)
{
    return image_extent(image, level).depth * image->info.arrayLayers;
}

static void fill_image(struct test *t, const struct scene *scene)
{
    const struct api_format *format = case_format(t);
    struct image *image = scene->image;
    if (scene->dimension->is_multisampled) {
        image_transition(t, image, VK_IMAGE_LAYOUT_GENERAL);
        for (uint32_t z = 0; z < slices(image, 0); z++)
            t->vk->CmdClearColorImage(
                t->cmd, image->handle, image->layout,
                &(VkClearColorValue){
                    .uint32 = {(uint32_t)initial_texel(t, scene, 0, 0, 0, z).v[0]}},
                1, &(VkImageSubresourceRange){VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, z, 1});
        barrier(t);
        return;
    }
    for (uint32_t level = 0; level < image->info.mipLevels; level++) {
        const VkExtent3D size = image_extent(image, level);
        const uint32_t count = size.width * size.height * slices(image, level);
        uint8_t *bytes = NEW(t, uint8_t, count * format->block_size);
        for (uint32_t i = 0; i < count; i++)
            texel_encode(format,
                         initial_texel(t, scene, level, i % size.width,
                                       i / size.width % size.height, i / size.width / size.height),
                         ROUND_NEAREST, bytes + i * format->block_size);
        image_write(t, bytes, image, .level = level);
    }
}

static struct scene *scene_create(struct test *t)
{
    struct scene *scene = NEW(t, struct scene, 1);
    const struct dimension *d = scene->dimension = param_data(t, "image");
    const bool is_3d = d->type == VK_IMAGE_TYPE_3D, is_fetch = param(t, "access") == FETCH;
    const uint32_t level = d->is_multisampled ? 0 : 1;
    scene->image = image_create(
        t, .format = case_format(t)->format, .type = d->type, .width = 10 << level,
        .height = d->type == VK_IMAGE_TYPE_1D ? 1 : d->height << level, .depth = is_3d ? 6 : 1,
        .layers = is_3d ? 1 : d->layers + 2, .levels = d->is_multisampled ? 1 : 4,
        .samples = d->is_multisampled ? VK_SAMPLE_COUNT_4_BIT : VK_SAMPLE_COUNT_1_BIT,
        .flags = d->is_cube ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0,
        .usage = is_fetch ? VK_IMAGE_USAGE_SAMPLED_BIT : VK_IMAGE_USAGE_STORAGE_BIT);
    scene->view = view_create(t, scene->image, .type = d->view_type, .level = level,
                              .level_count = is_fetch ? 1 + level : 1, .layer = !is_3d,
                              .layer_count = d->layers);
    fill_image(t, scene);
    return scene;
}

static struct uvec4 view_size(const struct scene *scene, uint32_t level)
{
    const VkExtent3D size = image_extent(scene->image, scene->view->range.baseMipLevel + level);
    return (struct uvec4){{size.width, size.height, size.depth * scene->view->range.layerCount}};
}

/* Two corners, then each coordinate in turn outside while the others stay inside. */
static void request_edges(struct scene *scene, uint32_t level, uint32_t w)
{
    const struct uvec4 size = view_size(scene, level);
    const bool has_axis[] = {true, scene->dimension->type != VK_IMAGE_TYPE_1D,
                             scene->dimension->has_z};
    scene->requests[scene->count++] = (struct uvec4){{0, 0, 0, w}};
    scene->requests[scene->count++] =
        (struct uvec4){{size.v[0] - 1, size.v[1] - 1, size.v[2] - 1, w}};
    for (int axis = 0; axis < 3; axis++) {
        const uint32_t outside[] = {size.v[axis], size.v[axis] + 1, 16,        256,
                                    1 << 16,      1 << 30,          INT32_MAX, (uint32_t)INT32_MIN,
                                    (uint32_t)-1, (uint32_t)-65536};
        for (size_t i = 0; has_axis[axis] && i < LENGTH(outside); i++) {
            struct uvec4 request = {{1, size.v[1] / 2, size.v[2] / 2, w}};
            request.v[axis] = outside[i];
            scene->requests[scene->count++] = request;
        }
    }
}

static bool is_inside(const struct scene *scene, uint32_t level, const uint32_t *at)
{
    const struct uvec4 size = view_size(scene, level);
    return at[0] < size.v[0] && at[1] < size.v[1] && at[2] < size.v[2];
}

static struct texel view_texel(struct test *t, const struct scene *scene, uint32_t level,
                               const uint32_t *at)
{
    const VkImageSubresourceRange *range = &scene->view->range;
    return initial_texel(t, scene, range->baseMipLevel + level, at[0], at[1],
                         range->baseArrayLayer + at[2]);
}

static const struct uvec4 *run(struct test *t, const struct scene *scene)
{
    const struct uvec4 size = view_size(scene, 0);
    test_doing(t, "%s on a view of %ux%ux%u", param_name(t, "access"), size.v[0], size.v[1],
               size.v[2]);
    return access_texels(t, param_name(t, "access"), scene->dimension->glsl, IMAGES,
                         param(t, "access") == FETCH
                             ? combined_sampler(scene->view, nearest_sampler(t))
                             : storage_image(scene->view),
                         scene->requests, scene->count);
}

static void expect_read(struct test *t, const struct scene *scene, const uint32_t *at,
                        const struct uvec4 *actual)
{
    const struct api_format *format = case_format(t);
    const bool is_multisampled = scene->dimension->is_multisampled;
    const uint32_t level = is_multisampled ? 0 : at[3], one = shader_bits(format, 1);
    const bool level_exists = level < scene->view->range.levelCount;
    const char *what = test_format(t, "texel (%d, %d, %d) of %s %d", (int)at[0], (int)at[1],
                                   (int)at[2], is_multisampled ? "sample" : "level", (int)at[3]);
    if (guarantee(t) == NULL_DESCRIPTOR) {
        expect_null_texel(t, actual, what);
    } else if (is_multisampled && at[3] > LAST_SAMPLE) {
        /* Editions up to 1.4.309 leave the value undefined. */
        if (actual->v[0] != 0)
            test_warn(t, "%s is %u; current editions require 0", what, actual->v[0]);
    } else if (level_exists && is_inside(scene, level, at)) {
        const struct texel real = view_texel(t, scene, level, at);
        for (int c = 0; c < 4; c++)
            expect_equal(t, actual->v[c], shader_bits(format, real.v[c]), "channel %d of %s", c,
                         what);
    } else {
        const uint32_t alpha = format->component_count < 4 ? one : 0;
        const bool alpha_is_open = guarantee(t) == ROBUST_1 || (!level_exists && alpha);
        expect_words(t, actual->v, (uint32_t[3]){0}, 3, "%s", what);
        expect_one_of(t, actual->v[3], alpha_is_open ? ONE_OF(0, one) : ONE_OF(alpha),
                      "alpha of %s", what);
    }
}

static void reads(struct test *t)
{
    struct scene *scene = scene_create(t);
    const bool is_multisampled = scene->dimension->is_multisampled;
    for (uint32_t level = 0; level < scene->view->range.levelCount; level++)
        request_edges(scene, level, is_multisampled ? LAST_SAMPLE : level);

    /* Only robustImageAccess2 covers a level that the view lacks. */
    const uint32_t bad_levels[] = {2, 3, 16, 32, 256, 1 << 16, INT32_MAX, (uint32_t)-1};
    if (is_multisampled)
        for (size_t i = 0; i < LENGTH(bad_samples); i++)
            scene->requests[scene->count++] = (struct uvec4){{0, 0, 0, bad_samples[i]}};
    else if (param(t, "access") == FETCH && guarantee(t) != ROBUST_1)
        for (size_t i = 0; i < LENGTH(bad_levels); i++)
            scene->requests[scene->count++] = (struct uvec4){{0, 0, 0, bad_levels[i]}};

    const struct uvec4 *results = run(t, scene);
    for (uint32_t i = 0; i < scene->count; i++)
        expect_read(t, scene, scene->requests[i].v, &results[i]);
}

/* A multisampled image cannot be copied, so a shader reads it. */
static struct picture *read_level(struct test *t, const struct scene *scene, uint32_t level,
                                  uint32_t sample)
{
    struct image *image = scene->image;
    if (!scene->dimension->is_multisampled)
        return image_read(t, image, .level = level);

    const VkExtent3D size = image->info.extent;
    struct picture *picture = picture_create(t, size.width, size.height, slices(image, 0));
    struct uvec4 *requests = NEW(t, struct uvec4, size.width * size.height);
    for (uint32_t i = 0; i < size.width * size.height; i++)
        requests[i] = (struct uvec4){{i % size.width, i / size.width, 0, sample}};
    const struct descriptor input =
        input_data(t, requests, size.width * size.height * sizeof *requests);
    for (uint32_t z = 0; z < picture->depth; z++) {
        struct view *layer = view_create(t, image, .layer = z, .layer_count = 1);
        const struct uvec4 *values = probe(
            t, VK_SHADER_STAGE_COMPUTE_BIT, "robustness/texels.load.2DMS.r32ui",
            size.width * size.height, .bindings = bindings_create(t, input, storage_image(layer)));
        for (uint32_t i = 0; i < size.width * size.height; i++)
            picture_at(picture, 0, 0, z)[i] = TEXEL(values[i].v[0], 0, 0, 1);
    }
    return picture;
}

static void expect_only_inside_written(struct test *t, const struct scene *scene,
                                       enum atomic operation, uint32_t level, uint32_t sample)
{
    const struct picture *actual = read_level(t, scene, level, sample);
    struct reference *expected = reference_create(t, actual, texel_anything());
    for (uint32_t z = 0; z < actual->depth; z++)
        for (uint32_t y = 0; y < actual->height; y++)
            for (uint32_t x = 0; x < actual->width; x++)
                *reference_at(expected, x, y, z) =
                    texel_exactly(initial_texel(t, scene, level, x, y, z));

    const VkImageSubresourceRange *range = &scene->view->range;
    for (uint32_t i = 0; i < scene->count; i++) {
        const uint32_t *at = scene->requests[i].v;
        if (level != range->baseMipLevel || guarantee(t) == NULL_DESCRIPTOR ||
            !is_inside(scene, 0, at) || SAMPLE_OF(at) != sample)
            continue;
        struct texel_range *texel =
            reference_at(expected, at[0], at[1], range->baseArrayLayer + at[2]);
        if (param(t, "access") == STORE)
            *texel = texel_stored(case_format(t), texel_exactly(STORED_TEXEL));
        else if (atomic_is_predictable(t, operation))
            *texel =
                texel_exactly(TEXEL(atomic_result(operation, (uint32_t)texel->low.v[0]), 0, 0, 1));
        else
            *texel = texel_anything();
    }
    expect_picture(t, actual, expected, "level %u, sample %u of the whole image", level, sample);
}

static void write_once(struct test *t, struct scene *scene, enum atomic operation,
                       bool with_corners)
{
    scene->count = 0;
    request_edges(scene, 0, operation << 8);
    if (!with_corners) {
        scene->requests[0].v[0] = 7;
        scene->requests[1].v[0] = 8;
    }
    /* Every edition drops a store to a sample that does not exist. */
    const bool is_multisampled = scene->dimension->is_multisampled;
    if (is_multisampled && param(t, "access") == STORE)
        for (uint32_t i = 0; i < LENGTH(bad_samples); i++)
            scene->requests[scene->count++] = (struct uvec4){{2 + i, 1, 0, bad_samples[i]}};
    uint32_t old[MAX_REQUESTS] = {0};
    for (uint32_t i = 0; i < scene->count; i++) {
        if (is_inside(scene, 0, scene->requests[i].v))
            old[i] = (uint32_t)view_texel(t, scene, 0, scene->requests[i].v).v[0];
        scene->requests[i].v[3] |= old[i] << 16;
    }

    const struct uvec4 *results = run(t, scene);
    for (uint32_t i = 0; i < scene->count; i++) {
        const int32_t *at = (const int32_t *)scene->requests[i].v;
        const bool runs_once = param(t, "stage") == VK_SHADER_STAGE_COMPUTE_BIT;
        expect_equal(t, results[i].v[1], i, "the result that follows write %u", i);
        if (param(t, "access") == ATOMIC && guarantee(t) != NULL_DESCRIPTOR &&
            (runs_once || !old[i]))
            expect_equal(t, results[i].v[0], old[i], "what operation %d returned at (%d, %d, %d)",
                         operation, at[0], at[1], at[2]);
    }
    for (uint32_t level = 0; level < scene->image->info.mipLevels; level++)
        expect_only_inside_written(t, scene, operation, level, 0);
    if (is_multisampled)
        expect_only_inside_written(t, scene, operation, 0, LAST_SAMPLE);
}

static void writes(struct test *t)
{
    struct scene *scene = scene_create(t);
    write_once(t, scene, EXCHANGE, true);
    if (param(t, "access") == STORE) {
        /* A proper store to a corner would hide a stray one that is clamped to it. */
        fill_image(t, scene);
        write_once(t, scene, EXCHANGE, false);
    }
    for (enum atomic next = EXCHANGE + 1; param(t, "access") == ATOMIC && next < ATOMIC_COUNT;
         next++) {
        fill_image(t, scene);
        write_once(t, scene, next, true);
    }
}

#define IMAGE(name, needs, glsl, type, view_type, ...)                                             \
    {                                                                                              \
        name, 0, needs, &(const struct dimension)                                                  \
        {                                                                                          \
            glsl, VK_IMAGE_TYPE_##type, VK_IMAGE_VIEW_TYPE_##view_type, __VA_ARGS__                \
        }                                                                                          \
    }
#define SINGLE_SAMPLED_IMAGES                                                                      \
    IMAGE("1d", "", "1D", 1D, 1D, 1, 1),                                                           \
        IMAGE("1d_array", "", "1DArray", 1D, 1D_ARRAY, 1, 3, .has_z = true),                       \
        IMAGE("2d", "", "2D", 2D, 2D, 6, 1),                                                       \
        IMAGE("2d_array", "", "2DArray", 2D, 2D_ARRAY, 6, 3, .has_z = true),                       \
        IMAGE("3d", "", "3D", 3D, 3D, 6, 1, .has_z = true)
/* Even the single-layer view lies in an array image, which a portability device may lack. */
#define MULTISAMPLED_IMAGES(needs)                                                                 \
    IMAGE("2d_ms", "multisampleArrayImage " needs, "2DMS", 2D, 2D, 6, 1, .is_multisampled = true), \
        IMAGE("2d_ms_array", "multisampleArrayImage " needs, "2DMSArray", 2D, 2D_ARRAY, 6, 3,      \
              .has_z = true, .is_multisampled = true)

static const struct variant sampled_images[] = {
    SINGLE_SAMPLED_IMAGES, MULTISAMPLED_IMAGES(""), {0}};
static const struct variant storage_images[] = {
    SINGLE_SAMPLED_IMAGES,
    MULTISAMPLED_IMAGES("shaderStorageImageMultisample"),
    IMAGE("cube", "", "Cube", 2D, CUBE, 10, 6, .has_z = true, .is_cube = true),
    IMAGE("cube_array", "imageCubeArray", "CubeArray", 2D, CUBE_ARRAY, 10, 12, .has_z = true,
          .is_cube = true),
    {0},
};

/* How the checks are switched on does not depend on the kind of image. */
static bool worth_a_pipeline(const struct test_case *c)
{
    const bool is_2d_array = strcmp(case_variant(c, "image")->name, "2d_array") == 0;
    const bool by_feature = protection_of(c)->route == BY_FEATURE;
    if (in_optional_stage(c))
        return format_is_covered(c, false) && is_2d_array && by_feature &&
               case_variant(c, "access")->value != ATOMIC;
    return format_is_covered(c, is_2d_array) && (is_2d_array || by_feature);
}

static const struct variant fetch[] = {{"fetch", FETCH}, {0}}, load[] = {{"load", LOAD}, {0}};

#define IMAGE_CASE(function, accesses, images, stages)                                             \
    CASE("{protection}.{access}.{image}.{format}.{stage}", function,                               \
         .rule = "shaders-execution-memory-access-bounds", .where = worth_a_pipeline,              \
         .axes = {{"protection", image_protections},                                               \
                  {"access", accesses},                                                            \
                  {"image", images},                                                               \
                  {"format", texel_formats},                                                       \
                  {"stage", stages}})

IMAGE_CASE(reads, fetch, sampled_images, all_stages);
IMAGE_CASE(reads, load, storage_images, main_stages);
IMAGE_CASE(writes, writing_accesses, storage_images, all_storing_stages);
