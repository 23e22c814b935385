/* image2DViewOf3D, sampler2DViewOf3D: a descriptor shows one slice of a 3D image as a 2D image.
 * imageSlicedViewOf3D: a storage descriptor shows some of its slices as a 3D image. */
#include "cases/textures/lookups.h"

#define LEVELS 3
#define REMAINING VK_REMAINING_3D_SLICES_EXT

struct slices {
    uint32_t level, first, count;
};

static struct texel paint(struct place at)
{
    return TEXEL(1 + at.x + 16 * at.y + 256 * at.slice + 0x2000 * at.level);
}

/* The levels have 13, 6 and 3 slices. */
static struct image *volume_create(struct test *t, VkImageUsageFlags usage, bool flat)
{
    struct image *image =
        image_create(t, .format = VK_FORMAT_R32_UINT, .type = VK_IMAGE_TYPE_3D, .usage = usage,
                     .flags = flat ? VK_IMAGE_CREATE_2D_VIEW_COMPATIBLE_BIT_EXT : 0, .width = 10,
                     .height = 6, .depth = 13, .levels = LEVELS);
    image_paint(t, image, paint);
    return image;
}

static struct view *slices_view(struct test *t, struct image *image, struct slices slices,
                                bool flat)
{
    const VkImageViewSlicedCreateInfoEXT sliced = {
        VK_STRUCTURE_TYPE_IMAGE_VIEW_SLICED_CREATE_INFO_EXT, NULL, slices.first, slices.count};
    return view_create(t, image, flat ? VK_IMAGE_VIEW_TYPE_2D : VK_IMAGE_VIEW_TYPE_3D,
                       .level = slices.level, .level_count = 1, .layer = flat ? slices.first : 0,
                       .layer_count = 1, .next = flat ? NULL : &sliced);
}

/* `beyond` more slices are accessed than the view has; robust access makes those zero. */
static void expect_read(struct test *t, const char *shader, struct bindings *bindings,
                        struct slices slices, uint32_t beyond, const struct image *image)
{
    const VkExtent3D size = image_extent(image, slices.level);
    const uint32_t area = size.width * size.height, depth = slices.count + beyond;
    const struct uvec4 *results =
        probe(t, (VkShaderStageFlagBits)param(t, "stage"), shader, area * depth,
              .bindings = bindings, .push = WORDS(size.width, size.height, depth));
    for (uint32_t i = 0; i < area * depth; i++) {
        const struct place at = {i % size.width, i % area / size.width, slices.first + i / area,
                                 slices.level};
        const uint32_t texel = i / area < slices.count ? (uint32_t)paint(at).v[0] : 0;
        if (!expect_words(t, results[i].v,
                          (uint32_t[]){texel, size.width, size.height, slices.count}, 4,
                          "(texel, size) at (%u, %u, %u) of the view", at.x, at.y, i / area))
            break;
    }
}

static void expect_written(struct test *t, struct image *image, struct slices slices)
{
    for (uint32_t level = 0; level < LEVELS; level++) {
        const struct picture *actual = image_read(t, image, .level = level);
        struct reference *expected = reference_create(t, actual, texel_anything());
        const uint32_t area = actual->width * actual->height;
        for (uint32_t i = 0; i < actual->count; i++) {
            const struct place at = {i % actual->width, i % area / actual->width, i / area, level};
            const bool in_view = level == slices.level && at.slice - slices.first < slices.count;
            expected->ranges[i] = texel_exactly(
                TEXEL(in_view ? 0x10000 + i - slices.first * area : paint(at).v[0], 0, 0, 1));
        }
        expect_picture(t, actual, expected, "level %u after stores and atomics", level);
    }
}

static const struct slices single_slices[] = {{0, 0, 1}, {0, 7, 1}, {0, 12, 1},
                                              {1, 1, 1}, {1, 5, 1}, {2, 2, 1}};
static const struct slices runs[] = {{0, 0, 13},         {0, 0, 2}, {0, 5, 3},
                                     {0, 11, REMAINING}, {1, 2, 3}, {1, 1, REMAINING},
                                     {2, 0, REMAINING}};

static void say_slices(struct test *t, struct slices slices)
{
    test_doing(t, "a view of level %u from slice %u, with a count of %d", slices.level,
               slices.first, (int32_t)slices.count);
}

static void check_storage(struct test *t, const struct slices *list, size_t count, bool flat)
{
    struct image *source = volume_create(t, VK_IMAGE_USAGE_STORAGE_BIT, flat);
    for (size_t i = 0; i < count; i++) {
        struct slices slices = list[i];
        say_slices(t, slices);
        struct image *target = volume_create(t, VK_IMAGE_USAGE_STORAGE_BIT, flat);
        struct bindings *bindings =
            bindings_create(t, storage_image(slices_view(t, source, slices, flat)),
                            storage_image(slices_view(t, target, slices, flat)));
        slices.count = MIN(slices.count, image_extent(source, slices.level).depth - slices.first);
        expect_read(t, flat ? "textures/slices.storage.2D" : "textures/slices.storage.3D", bindings,
                    slices, test_enabled(t, "robustImageAccess2") ? 2 : 0, source);
        expect_written(t, target, slices);
    }
}

static void check_sampled(struct test *t, const struct slices *list, size_t count, bool flat)
{
    struct image *image = volume_create(
        t, VK_IMAGE_USAGE_SAMPLED_BIT | (flat ? 0 : VK_IMAGE_USAGE_STORAGE_BIT), flat);
    VkSampler sampler = nearest_sampler(t);
    for (size_t i = 0; i < count; i++) {
        say_slices(t, list[i]);
        struct view *view = slices_view(t, image, list[i], flat);
        const struct slices whole = {list[i].level, 0, image_extent(image, list[i].level).depth};
        expect_read(t, flat ? "textures/slices.sampled.2D" : "textures/slices.sampled.3D",
                    bindings_create(t, combined_sampler(view, sampler), sampled_image(view),
                                    DESCRIPTOR(SAMPLER, .sampler = sampler)),
                    flat ? list[i] : whole, 0, image);
    }
}

static void stores_in_a_slice(struct test *t)
{
    check_storage(t, single_slices, LENGTH(single_slices), true);
}

static void samples_a_slice(struct test *t)
{
    check_sampled(t, single_slices, LENGTH(single_slices), true);
}

static struct texel paint_gradient(struct place at)
{
    return bytes_as_unorm(100 * at.x, 200 * at.y, at.slice % 2 * 255, 50 * at.slice);
}

/* A driver that samples the 3D image at the slice's depth must not blend in its neighbours. */
static void filters_within_a_slice(struct test *t)
{
    struct image *image =
        image_create(t, .format = VK_FORMAT_R8G8B8A8_UNORM, .type = VK_IMAGE_TYPE_3D,
                     .usage = VK_IMAGE_USAGE_SAMPLED_BIT, .width = 2, .height = 2, .depth = 5,
                     .flags = VK_IMAGE_CREATE_2D_VIEW_COMPATIBLE_BIT_EXT);
    image_paint(t, image, paint_gradient);
    const struct lookup middle = {{0.5F, 0.5F}};
    VkSampler sampler =
        trilinear_sampler(t, .addressModeW = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER);
    for (uint32_t slice = 0; slice < 5; slice++) {
        test_doing(t, "slice %u", slice);
        struct view *view = slices_view(t, image, (struct slices){0, slice, 1}, true);
        const uint32_t *bits =
            probe(t, VK_SHADER_STAGE_COMPUTE_BIT, "formats/lookup", 1,
                  .bindings = bindings_create(t, input_data(t, middle.at, sizeof middle.at),
                                              combined_sampler(view, sampler)))
                ->v;
        expect_lookup(
            t, &middle,
            TEXEL(bits_float(bits[0]), bits_float(bits[1]), bits_float(bits[2]),
                  bits_float(bits[3])),
            texel_within(bytes_as_unorm(50, 100, slice % 2 * 255, 50 * slice), FILTER_ERROR));
    }
}

static void stores_in_slices(struct test *t)
{
    if (param(t, "count") == 1)
        check_storage(t, single_slices, LENGTH(single_slices), false);
    else
        check_storage(t, runs, LENGTH(runs), false);
}

static void sampling_ignores_slices(struct test *t)
{
    check_sampled(t, runs, LENGTH(runs), false);
}

static const struct variant storing_stages[] = {
    {"compute", VK_SHADER_STAGE_COMPUTE_BIT},
    {"fragment", VK_SHADER_STAGE_FRAGMENT_BIT, "fragmentStoresAndAtomics"},
    {0},
};
static const struct variant stages[] = {
    {"compute", VK_SHADER_STAGE_COMPUTE_BIT}, {"fragment", VK_SHADER_STAGE_FRAGMENT_BIT}, {0}};

static const struct variant counts[] = {{"one", 1}, {"several", 2}, {0}};

#define SLICED .rule = "VkImageViewSlicedCreateInfoEXT"
CASE("image2DViewOf3D.{stage}", stores_in_a_slice, .rule = "features-image2DViewOf3D",
     .axes = {{"stage", storing_stages}});
CASE("sampler2DViewOf3D.{stage}", samples_a_slice, .rule = "features-sampler2DViewOf3D",
     .axes = {{"stage", stages}});
CASE("sampler2DViewOf3D.linear", filters_within_a_slice, .rule = "features-sampler2DViewOf3D");
CASE("imageSlicedViewOf3D.storage.{count}.{stage}", stores_in_slices, SLICED,
     .axes = {{"count", counts}, {"stage", storing_stages}});
CASE("imageSlicedViewOf3D.robust.{count}.{stage}", stores_in_slices, SLICED,
     .needs = "robustImageAccess2", .axes = {{"count", counts}, {"stage", storing_stages}});
CASE("imageSlicedViewOf3D.sampled.{stage}", sampling_ignores_slices, SLICED,
     .axes = {{"stage", stages}});
