/* Buffer ranges, offset alignments and push constants. */
#include "cases/limits/reach.h"

#define FIRST 0x31U
#define LAST 0x57U

struct element_kind {
    const char *shader;
    VkDescriptorType type;
    VkBufferUsageFlags usage;
    uint32_t size, value_offset;
    VkFormat format;
};

#define UNIFORM(type)                                                                              \
    {                                                                                              \
        "uniform", VK_DESCRIPTOR_TYPE_##type, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT, 16, 12           \
    }
#define STORAGE(type)                                                                              \
    {                                                                                              \
        "storage", VK_DESCRIPTOR_TYPE_##type, VK_BUFFER_USAGE_STORAGE_BUFFER_BIT, 4                \
    }
#define UNIFORM_TEXEL(size, format)                                                                \
    {                                                                                              \
        "uniform_texel", VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER,                                  \
            VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT, size, 0, VK_FORMAT_##format                  \
    }
#define STORAGE_TEXEL                                                                              \
    {                                                                                              \
        "storage_texel", VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER,                                  \
            VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT, 4, 0, VK_FORMAT_R32_UINT                     \
    }
#define KIND(name, ...)                                                                            \
    {                                                                                              \
        name, .data = &(const struct element_kind)__VA_ARGS__                                      \
    }

static void expect_ends(struct test *t, struct buffer *answers, uint32_t count)
{
    expect_words(t, buffer_read(t, answers), (uint32_t[]){FIRST, LAST, count}, 3,
                 "(first element, last element, length)");
}

/* `count` elements from `offset` on; the bytes around each marked one are zero. */
static void check_elements(struct test *t, uint64_t offset, uint32_t count)
{
    const struct element_kind *kind = param_data(t, "kind");
    const uint64_t range = (uint64_t)count * kind->size, edge = MIN(range, 64);
    struct buffer *buffer = bare_buffer(t, offset + range, kind->usage),
                  *answers = answers_buffer(t, 3);
    const uint8_t *zeros = NEW(t, uint8_t, offset + edge);
    buffer_write(t, buffer, 0, zeros, offset + edge);
    buffer_write(t, buffer, offset + range - edge, zeros, edge);
    buffer_write(t, buffer, offset + kind->value_offset, &(uint8_t){FIRST}, 1);
    buffer_write(t, buffer, offset + range - kind->size + kind->value_offset, &(uint8_t){LAST}, 1);

    const bool is_dynamic = kind->type >= VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;
    const struct descriptor descriptor = {kind->type, buffer,           is_dynamic ? 0 : offset,
                                          range,      (uint32_t)offset, kind->format};
    dispatch(t,
             pipeline_create(t,
                             .compute = test_format(t, "limits/far_element.%s.comp", kind->shader),
                             .constants = WORDS(count),
                             .bindings = bindings_create(t, storage_buffer(answers), descriptor)),
             1, 1, 1);
    expect_ends(t, answers, count);
}

static uint32_t element_size(struct test *t)
{
    return ((const struct element_kind *)param_data(t, "kind"))->size;
}

/* The shader declares the whole array, and compilers slow down on huge ones. */
static void uniform_range(struct test *t)
{
    check_elements(t, 0,
                   (uint32_t)reach(t, t->limits->maxUniformBufferRange,
                                   MIN(room_for_resource(t), 1 << 24), BY_WORK) /
                       element_size(t));
}

static void storage_range(struct test *t)
{
    check_elements(
        t, 0,
        (uint32_t)reach(t, t->limits->maxStorageBufferRange, room_for_resource(t), BY_MEMORY) /
            element_size(t));
}

static void texel_count(struct test *t)
{
    check_elements(t, 0,
                   (uint32_t)reach(t, t->limits->maxTexelBufferElements,
                                   MIN(room_for_resource(t) / element_size(t), INT32_MAX),
                                   BY_MEMORY));
}

static void at_odd_multiples(struct test *t, VkDeviceSize alignment)
{
    check_elements(t, alignment, 4);
    check_elements(t, 7 * alignment, 4);
}

static void uniform_alignment(struct test *t)
{
    at_odd_multiples(t, t->limits->minUniformBufferOffsetAlignment);
}

static void storage_alignment(struct test *t)
{
    at_odd_multiples(t, t->limits->minStorageBufferOffsetAlignment);
}

static void texel_alignment(struct test *t)
{
    at_odd_multiples(t, t->limits->minTexelBufferOffsetAlignment);
}

static const struct variant uniforms[] = {
    KIND("static", UNIFORM(UNIFORM_BUFFER)), KIND("dynamic", UNIFORM(UNIFORM_BUFFER_DYNAMIC)), {0}};
static const struct variant storages[] = {
    KIND("static", STORAGE(STORAGE_BUFFER)), KIND("dynamic", STORAGE(STORAGE_BUFFER_DYNAMIC)), {0}};
static const struct variant texels[] = {
    KIND("uniform_r8", UNIFORM_TEXEL(1, R8_UINT)),
    KIND("uniform_rgba32", UNIFORM_TEXEL(16, R32G32B32A32_UINT)),
    KIND("storage_r32", STORAGE_TEXEL),
    {0}};

REACH("maxUniformBufferRange", ".{kind}", uniform_range, .axes = {{"kind", uniforms}});
REACH("maxStorageBufferRange", ".{kind}", storage_range, .axes = {{"kind", storages}});
REACH("maxTexelBufferElements", ".{kind}", texel_count, .axes = {{"kind", texels}});
REACH("minUniformBufferOffsetAlignment", ".{kind}", uniform_alignment,
      .axes = {{"kind", uniforms}});
REACH("minStorageBufferOffsetAlignment", ".{kind}", storage_alignment,
      .axes = {{"kind", storages}});
REACH("minTexelBufferOffsetAlignment", ".{kind}", texel_alignment, .axes = {{"kind", texels}});

static void push_constant_size(struct test *t)
{
    const uint32_t count = (uint32_t)reach(t, t->limits->maxPushConstantsSize, 65536, BY_WORK) / 4;
    struct buffer *answers = answers_buffer(t, 3);
    struct bindings *bindings = bindings_create(t, storage_buffer(answers));
    VkPipelineLayout layout;
    VK(t, CreatePipelineLayout, t->device,
       &(VkPipelineLayoutCreateInfo){VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, NULL, 0, 1,
                                     &bindings->layout, 1,
                                     &(VkPushConstantRange){VK_SHADER_STAGE_ALL, 0, 4 * count}},
       NULL, &layout);
    DESTROY_LATER(t, DestroyPipelineLayout, layout);

    uint32_t *values = NEW(t, uint32_t, count);
    values[0] = FIRST;
    values[count - 1] = LAST;
    dispatch(t,
             pipeline_create(t, .compute = "limits/far_element.pushed.comp",
                             .constants = WORDS(count), .layout = layout, .bindings = bindings,
                             .push = {values, 4 * count}),
             1, 1, 1);
    expect_ends(t, answers, count);
}

REACH("maxPushConstantsSize", "", push_constant_size);
