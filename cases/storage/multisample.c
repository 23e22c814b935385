/* shaderStorageImageMultisample: every sample of every texel gets a value of its own. */
#include "cases/storage/texel_values.h"

/* As in shaders/storage/multisample.probe. */
enum { WIDTH = 3, HEIGHT = 2 };
enum operation { STORE, LOAD, ADD_INDEX, QUERY };

struct scene {
    const struct api_format *format;
    const char *variant;
    struct view *view;
    uint32_t samples, layers, count;
};

static const struct uvec4 *perform(struct test *t, const struct scene *scene,
                                   enum operation operation)
{
    return probe(t, VK_SHADER_STAGE_COMPUTE_BIT,
                 test_format(t, "storage/multisample.%s", scene->variant), scene->count,
                 .bindings = bindings_create(t, values_to_store(t, scene->format, 0, scene->count),
                                             storage_image(scene->view)),
                 .push = WORDS(scene->samples, operation));
}

/* The view leaves out the first layer. */
static struct scene stored_scene(struct test *t, VkImageUsageFlags usage)
{
    struct scene scene = {format_find(param(t, "type")),
                          test_format(t, "%s.%s", param_name(t, "type"), param_name(t, "shape")),
                          .samples = param(t, "samples"), .layers = param(t, "shape")};
    if (!(t->limits->storageImageSampleCounts & scene.samples))
        test_skip(t, "storageImageSampleCounts lacks %u", scene.samples);
    scene.count = WIDTH * HEIGHT * scene.layers * scene.samples;
    scene.view = view_create(t,
                             image_create(t, .format = scene.format->format,
                                          .usage = VK_IMAGE_USAGE_STORAGE_BIT | usage,
                                          .width = WIDTH, .height = HEIGHT,
                                          .layers = 1 + scene.layers, .samples = scene.samples),
                             .layer = 1);
    perform(t, &scene, STORE);
    return scene;
}

static void expect_stored(struct test *t, const struct scene *scene, const struct uvec4 *results,
                          bool with_index)
{
    for (uint32_t i = 0; i < scene->count; i++) {
        struct texel value = value_to_store(scene->format, i);
        if (with_index)
            value.v[0] = (uint32_t)value.v[0] + i;
        expect_texel_in(
            t, loaded_texel(scene->format, results[i]),
            when_loaded(scene->format, texel_stored(scene->format, texel_exactly(value))),
            test_format(t, "sample %u of texel", i % scene->samples), i / scene->samples);
    }
}

static void keeps_each_sample(struct test *t)
{
    const struct scene scene = stored_scene(t, 0);
    expect_stored(t, &scene, perform(t, &scene, LOAD), false);
    expect_words(t, perform(t, &scene, QUERY)->v,
                 (uint32_t[]){WIDTH, HEIGHT, scene.layers, scene.samples}, 4,
                 "the width, height, layers and samples");
    if (scene.format->format != VK_FORMAT_R32_UINT)
        return;
    test_doing(t, "adding atomically");
    expect_stored(t, &scene, perform(t, &scene, ADD_INDEX), false);
    expect_stored(t, &scene, perform(t, &scene, LOAD), true);
}

/* Stores and loads could both number the samples wrongly. A fetch goes another way. */
static void agrees_with_fetches(struct test *t)
{
    const struct scene scene = stored_scene(t, VK_IMAGE_USAGE_SAMPLED_BIT);
    expect_stored(
        t, &scene,
        probe(t, VK_SHADER_STAGE_COMPUTE_BIT,
              test_format(t, "storage/multisample_fetch.%s", scene.variant), scene.count,
              .bindings = bindings_create(t, combined_sampler(scene.view, nearest_sampler(t))),
              .push = WORDS(scene.samples)),
        false);
}

static const struct variant types[] = {{"float", VK_FORMAT_R8G8B8A8_UNORM},
                                       {"uint", VK_FORMAT_R32_UINT},
                                       {"int", VK_FORMAT_R16G16B16A16_SINT},
                                       {0}};
static const struct variant shapes[] = {{"2d", 1}, {"array", 3}, {0}};

CASE("shaderStorageImageMultisample.load_store.{type}.{shape}.{samples}", keeps_each_sample,
     .rule = "features-shaderStorageImageMultisample", .needs = "multisampleArrayImage",
     .axes = {{"type", types}, {"shape", shapes}, {"samples", multisample_counts}});
CASE("shaderStorageImageMultisample.fetch.{type}.{shape}.{samples}", agrees_with_fetches,
     .rule = "features-shaderStorageImageMultisample", .needs = "multisampleArrayImage",
     .axes = {{"type", types}, {"shape", shapes}, {"samples", multisample_counts}});
