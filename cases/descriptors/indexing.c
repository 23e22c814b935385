/* Indices that are known only when the shader runs, and arrays whose length it never knows. */
#include "cases/descriptors/elements.h"

enum { WORKGROUP = 32 };

/* Each invocation adds its index to its element, and the first lanes store. Element 0 is spared. */
static void expect_writes(struct test *t, const struct element *elements, struct walk walk,
                          uint32_t lane_width)
{
    const bool adds = strcmp(param_data(t, "type"), "storage_buffer") != 0;
    for (uint32_t e = 0; e < walk.count; e++) {
        uint32_t expected[] = {elements[e].word, elements[e].word, elements[e].word};
        for (uint32_t i = 0; e > 0 && i < PROBES; i++) {
            if ((walk.first + i / lane_width) % walk.count == e) {
                expected[0] = 1000 + e;
                expected[2] += adds ? i : 0;
            }
        }
        expect_words(t, element_words(t, &elements[e]), expected, LENGTH(expected),
                     "element %u after stores and atomic additions", e);
    }
}

static void walks_the_array(struct test *t, const char *family, uint32_t lane_width, bool measures)
{
    const VkShaderStageFlagBits stage = param(t, "stage");
    const uint32_t count = room_for_elements(t, param(t, "type"));
    struct array array = array_create(t, count, 0);
    struct element elements[MOST_ELEMENTS] = {0};
    for (uint32_t i = 0; i < count; i++) {
        elements[i] = array_put_new(t, &array, i, i, BY_WRITE);
        array.values[i] -= measures ? 0 : elements[i].length;
    }
    const bool has_inputs = array.type == VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT;
    const char *shader = array_shader(t, has_inputs ? test_format(t, "%s_inputs", family) : family);
    const bool can_write = stage == VK_SHADER_STAGE_COMPUTE_BIT && strstr(shader, ".storage");

    for (uint32_t i = 0; i < count + can_write; i++) {
        const struct walk walk =
            i < count ? (struct walk){i, i, count, 1} : (struct walk){count - 1, 1, count, 1, true};
        test_doing(t, "starting at element %u of %u, in steps of %u", walk.first, count,
                   walk.stride);
        walk_expect(t,
                    probe(t, stage, shader, PROBES, .bindings = array.set,
                          .constants = WORDS(count, measures), .push = BYTES(walk),
                          .pass = has_inputs ? pass_with_inputs(t, elements, count) : NULL),
                    array.values, walk, lane_width);
        if (walk.writes)
            expect_writes(t, elements, walk, lane_width);
    }
}

static void same_index(struct test *t)
{
    walks_the_array(t, "uniform",
                    param(t, "stage") == VK_SHADER_STAGE_COMPUTE_BIT ? WORKGROUP : PROBES, true);
}

static bool is_main_stage(int64_t stage)
{
    return stage & (VK_SHADER_STAGE_COMPUTE_BIT | VK_SHADER_STAGE_VERTEX_BIT |
                    VK_SHADER_STAGE_FRAGMENT_BIT);
}

static void own_index(struct test *t)
{
    walks_the_array(t, is_main_stage(param(t, "stage")) ? "divergent" : "divergent_stages", 1,
                    false);
}

static void own_length(struct test *t)
{
    walks_the_array(t, "divergent", 1, true);
}

static const struct uvec4 *on_three_buffers(struct test *t, const char *shader,
                                            struct element *elements)
{
    struct array array = array_create(t, THREE, 0);
    for (uint32_t e = 0; e < THREE; e++)
        elements[e] = array_put_new(t, &array, e, e, BY_WRITE);
    return probe(t, VK_SHADER_STAGE_COMPUTE_BIT, shader, WORKGROUP, .bindings = array.set);
}

static void own_atomic(struct test *t)
{
    struct element elements[THREE];
    on_three_buffers(t, "descriptors/divergent_atomic", elements);
    for (uint32_t e = 0; e < THREE; e++) {
        uint32_t sum = elements[e].word;
        for (uint32_t i = e; i < WORKGROUP; i += THREE)
            sum += i;
        expect_equal(t, element_words(t, &elements[e])[2], sum, "the sum in element %u", e);
    }
}

static void own_buffer_length(struct test *t)
{
    struct element elements[THREE];
    const struct uvec4 *results = on_three_buffers(t, "descriptors/divergent_length", elements);
    for (uint32_t i = 0; i < WORKGROUP; i++)
        expect_equal(t, results[i].v[0], elements[i % THREE].length,
                     "the length that invocation %u found", i);
}

/* Only the most common types run in every stage. */
static bool is_worth_a_pipeline(const struct test_case *test_case)
{
    const int64_t stage = case_variant(test_case, "stage")->value;
    switch (case_variant(test_case, "type")->value) {
    case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER:
    case VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER:
        return true;
    case VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC:
    case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC:
        return stage == VK_SHADER_STAGE_COMPUTE_BIT;
    default:
        return is_main_stage(stage);
    }
}

static const struct variant fragment_only[] = {{"fragment", VK_SHADER_STAGE_FRAGMENT_BIT}, {0}};
static const struct variant compute_only[] = {{"compute", VK_SHADER_STAGE_COMPUTE_BIT}, {0}};

#define INDEXING(feature, suffix, function, filter, also, stages, ...)                             \
    CASE(feature suffix ".{type}.{stage}", function, .needs = (also), .rule = "features-" feature, \
         .where = (filter), .axes = {{"type", TYPES(__VA_ARGS__)}, {"stage", stages}})
#define DYNAMIC(kind, ...)                                                                         \
    INDEXING("shader" #kind "ArrayDynamicIndexing", "", same_index, NULL, "", __VA_ARGS__)
/* Any index but a constant needs the feature for dynamic indexing. */
#define DIVERGENT(kind, suffix, function, ...)                                                     \
    INDEXING("shader" #kind "ArrayNonUniformIndexing", suffix, function, is_worth_a_pipeline,      \
             "shader" #kind "ArrayDynamicIndexing", __VA_ARGS__)
#define NON_UNIFORM(kind, ...) DIVERGENT(kind, ".access", own_index, __VA_ARGS__)
#define LENGTHS(kind, ...) DIVERGENT(kind, ".length", own_length, compute_only, __VA_ARGS__)
DYNAMIC(InputAttachment, fragment_only, INPUTS);
DYNAMIC(UniformTexelBuffer, all_stages, UNIFORM_TEXELS);
DYNAMIC(StorageTexelBuffer, all_stages, STORAGE_TEXELS);
NON_UNIFORM(UniformBuffer, all_stages, UNIFORM_BUFFERS,
            TYPE("dynamic", UNIFORM_BUFFER_DYNAMIC, "uniform_buffer", ""));
NON_UNIFORM(StorageBuffer, all_stages, STORAGE_BUFFERS,
            TYPE("dynamic", STORAGE_BUFFER_DYNAMIC, "storage_buffer", ""));
NON_UNIFORM(SampledImage, all_stages, COMBINED, SEPARATE);
NON_UNIFORM(StorageImage, all_stages, STORAGE_IMAGES);
NON_UNIFORM(InputAttachment, fragment_only, INPUTS);
NON_UNIFORM(UniformTexelBuffer, all_stages, UNIFORM_TEXELS);
NON_UNIFORM(StorageTexelBuffer, all_stages, STORAGE_TEXELS);
DIVERGENT(StorageBuffer, ".atomic", own_atomic, compute_only, STORAGE_BUFFERS);
DIVERGENT(StorageBuffer, ".length", own_buffer_length, compute_only, STORAGE_BUFFERS);
LENGTHS(SampledImage, COMBINED);
LENGTHS(StorageImage, STORAGE_IMAGES);
LENGTHS(UniformTexelBuffer, UNIFORM_TEXELS);
LENGTHS(StorageTexelBuffer, STORAGE_TEXELS);

/* The layout alone gives the length. The indices are constants, which need no other feature. */
static void length_comes_from_the_layout(struct test *t)
{
    const uint32_t count = room_for_elements(t, param(t, "type"));
    struct array array = array_create(t, count, 0);
    for (uint32_t i = 0; i < count; i++)
        array_put_new(t, &array, i, i, BY_WRITE);
    ends_check(t, &array, count);
}

/* For texel buffers, glslang takes a specialization constant for a dynamic index. */
static const struct variant runtime_types[] = {
    UNIFORM_BUFFERS,
    STORAGE_BUFFERS,
    STORAGE_IMAGES,
    COMBINED,
    SEPARATE,
    TYPE("uniform_texel", UNIFORM_TEXEL_BUFFER, "uniform_texel",
         "shaderUniformTexelBufferArrayDynamicIndexing"),
    TYPE("storage_texel", STORAGE_TEXEL_BUFFER, "storage_texel",
         "shaderStorageTexelBufferArrayDynamicIndexing"),
    {0}};

CASE("runtimeDescriptorArray.{type}", length_comes_from_the_layout,
     .rule = "features-runtimeDescriptorArray", .axes = {{"type", runtime_types}});
