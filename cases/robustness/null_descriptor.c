/* Queries and sampling through null descriptors, and each way to make a descriptor null. Loads,
 * stores and atomics run with the bounds cases of this folder. */
#include "cases/robustness/protection.h"

#define DESCRIPTOR_COUNT 9
#define ARRAY_LENGTH 6 /* its place among the operations */

static const char *const operations[] = {
    "the size and levels of an array image",
    "the size of a 3D image",
    "the size of a cube",
    "the size and samples of a multisampled image",
    "the size of a storage image",
    "the sizes of texel buffers",
    "the length of a storage buffer",
    "sampling an array image",
    "sampling a 3D image",
    "sampling a cube",
    "gathering",
    "the level of detail",
};

/* The poison colour of a new image is all that the samples need. */
#define LIVE_VIEW(view_type, ...)                                                                  \
    view_create(t,                                                                                 \
                image_create(t, .format = VK_FORMAT_R8G8B8A8_UNORM,                                \
                             .usage = VK_IMAGE_USAGE_SAMPLED_BIT, .width = 4, .height = 4,         \
                             __VA_ARGS__),                                                         \
                .type = VK_IMAGE_VIEW_TYPE_##view_type)

static void describe_live(struct test *t, struct descriptor *descriptors)
{
    VkSampler sampler = nearest_sampler(t);
    struct buffer *buffer = buffer_create(t, .size = 64,
                                          .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                                                   VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT |
                                                   VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT);
    const struct descriptor live[DESCRIPTOR_COUNT] = {
        combined_sampler(LIVE_VIEW(2D_ARRAY, .layers = 3, .levels = 2), sampler),
        sampled_image(LIVE_VIEW(3D, .type = VK_IMAGE_TYPE_3D, .depth = 2)),
        DESCRIPTOR(SAMPLER, .sampler = sampler),
        combined_sampler(LIVE_VIEW(CUBE, .layers = 6, .flags = VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT),
                         sampler),
        combined_sampler(LIVE_VIEW(2D, .samples = VK_SAMPLE_COUNT_4_BIT), sampler),
        storage_image(
            LIVE_VIEW(2D, .format = VK_FORMAT_R32_SFLOAT, .usage = VK_IMAGE_USAGE_STORAGE_BIT)),
        uniform_texel_buffer(buffer, .format = VK_FORMAT_R32_SFLOAT),
        storage_texel_buffer(buffer, .format = VK_FORMAT_R32_SFLOAT),
        storage_buffer(buffer),
    };
    memcpy(descriptors, live, sizeof live);
}

static void queries(struct test *t)
{
    struct descriptor live[DESCRIPTOR_COUNT], null[DESCRIPTOR_COUNT];
    describe_live(t, live);
    for (size_t i = 0; i < DESCRIPTOR_COUNT; i++)
        null[i] = (struct descriptor){live[i].type, .sampler = live[i].sampler};
    struct bindings *bindings = bindings_to_replace(t, live, DESCRIPTOR_COUNT);
    const VkShaderStageFlagBits stage = (VkShaderStageFlagBits)param(t, "stage");

    const struct uvec4 *before =
        probe(t, stage, "robustness/null_queries", LENGTH(operations), .bindings = bindings);
    replace_descriptors(t, bindings, bindings_from_array(t, null, DESCRIPTOR_COUNT));
    const struct uvec4 *after =
        probe(t, stage, "robustness/null_queries", LENGTH(operations), .bindings = bindings);

    for (size_t i = 0; i < LENGTH(operations); i++) {
        expect(t, before[i].v[0] != 0, "%s gives 0 while the descriptor is still live",
               operations[i]);
        if (i != ARRAY_LENGTH)
            expect_words(t, after[i].v, (uint32_t[4]){0}, 4, "with a null descriptor, %s",
                         operations[i]);
        else if (after[i].v[0]) /* The text covers loads and image queries, but not this. */
            test_warn(t, "with a null descriptor, %s is %u, not 0", operations[i], after[i].v[0]);
    }
}

static const struct variant stages[] = {
    {"compute", VK_SHADER_STAGE_COMPUTE_BIT},
    {"fragment", VK_SHADER_STAGE_FRAGMENT_BIT},
    {0},
};

CASE("nullDescriptor.query_and_sample.{update}.{stage}", queries, .rule = "features-nullDescriptor",
     .axes = {{"update", descriptor_updates}, {"stage", stages}});
