/* Workgroup variables with a null initializer start at zero, whatever an earlier workgroup left. */
#include "framework/vkfeat.h"

#define WORKGROUPS 96
#define OTHER_VARIABLES 256 /* bytes, with room for any padding */
#define SOILED 0x4000000fU  /* the bits of all that the shader writes */

static void starts_at_zero(struct test *t)
{
    const uint32_t width = param(t, "size"), height = width == 1 ? 1 : 3, size = width * height;
    const uint32_t words =
        width == 1 ? 5 : (t->limits->maxComputeSharedMemorySize - OTHER_VARIABLES) / 4;
    struct buffer *results = buffer_create(t, .size = sizeof(struct uvec4) * WORKGROUPS * size,
                                           .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    dispatch(t,
             pipeline_create(t, .compute = "shading/zeroed.comp",
                             .constants = WORDS(width, height, words),
                             .bindings = bindings_create(t, storage_buffer(results))),
             WORKGROUPS, 1, 1);
    const struct uvec4 *found = buffer_read(t, results);
    for (uint32_t i = 0; i < WORKGROUPS * size; i++)
        expect_words(
            t, found[i].v, (const uint32_t[]){0, 0, 0, SOILED}, 4,
            "the scalar, structure, array and later writes in invocation %u of workgroup %u",
            i % size, i / size);
}

static const struct variant sizes[] = {{"one_invocation", 1}, {"full_memory", 37}, {0}};

CASE("shaderZeroInitializeWorkgroupMemory.{size}", starts_at_zero,
     .rule = "features-shaderZeroInitializeWorkgroupMemory", .axes = {{"size", sizes}});
