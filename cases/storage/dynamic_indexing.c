/* Descriptor arrays with an index from a push constant, from the workgroup and from a loop. */
#include "framework/vkfeat.h"

enum {
    MOST_ELEMENTS = 12,
    LEVELS = 3,
    WORKGROUP = 32,
    PROBES = 3 * WORKGROUP,
    DYNAMIC_OFFSET = 256
};

static uint32_t word_of(uint32_t element, uint32_t level)
{
    return scramble(element << 4 | level);
}

static uint32_t size_of(uint32_t element)
{
    return 4 + element;
}

/* Each sampler is tied to one level. */
static VkSampler sampler_for(struct test *t, uint32_t element)
{
    return sampler_create(t, .minLod = (float)(element % LEVELS),
                          .maxLod = (float)(element % LEVELS));
}

static const uint32_t *words_for(struct test *t, uint32_t element, uint32_t level, size_t skipped)
{
    uint32_t *words = NEW(t, uint32_t, skipped + size_of(element));
    for (uint32_t i = 0; i < size_of(element); i++)
        words[skipped + i] = word_of(element, level);
    return words;
}

/* Every word of an element is the same. Odd dynamic buffers start at an offset. */
static struct descriptor element_create(struct test *t, VkDescriptorType type, uint32_t element)
{
    struct descriptor descriptor = {type, .next_element = element > 0};
    if (type >= VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER) {
        descriptor.range = size_of(element) * sizeof(uint32_t);
        descriptor.dynamic_offset =
            type >= VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC ? element % 2 * DYNAMIC_OFFSET : 0;
        descriptor.buffer = buffer_create(
            t, .size = descriptor.dynamic_offset + descriptor.range,
            .data = words_for(t, element, 0, descriptor.dynamic_offset / sizeof(uint32_t)),
            .usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
        return descriptor;
    }
    const bool is_storage = type == VK_DESCRIPTOR_TYPE_STORAGE_IMAGE;
    struct image *image =
        image_create(t, .format = VK_FORMAT_R32_UINT, .width = size_of(element),
                     .levels = is_storage ? 1 : LEVELS,
                     .usage = is_storage ? VK_IMAGE_USAGE_STORAGE_BIT : VK_IMAGE_USAGE_SAMPLED_BIT);
    for (uint32_t level = 0; level < image->info.mipLevels; level++)
        image_write(t, words_for(t, element, level, 0), image, .level = level);
    descriptor.view = view_create(t, image);
    if (type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER)
        descriptor.sampler = sampler_for(t, element);
    return descriptor;
}

/* A probe needs a storage buffer or an attachment of its own. Every device has enough sampled
 * images. */
static uint32_t element_count(struct test *t, VkDescriptorType type)
{
    const VkPhysicalDeviceLimits *limits = t->limits;
    const uint32_t most_storage =
        MIN(MOST_ELEMENTS, limits->maxFragmentCombinedOutputResources - 1);
    switch (type) {
    case VK_DESCRIPTOR_TYPE_STORAGE_IMAGE:
        return MIN(most_storage, limits->maxPerStageDescriptorStorageImages);
    case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER:
        return MIN(most_storage, limits->maxPerStageDescriptorStorageBuffers - 1);
    case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC:
        return MIN(element_count(t, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER),
                   limits->maxDescriptorSetStorageBuffersDynamic);
    case VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC:
        return MIN(MOST_ELEMENTS, limits->maxDescriptorSetUniformBuffersDynamic);
    default:
        return MOST_ELEMENTS;
    }
}

struct array {
    VkDescriptorType type;
    uint32_t count;
    struct descriptor descriptors[2 * MOST_ELEMENTS];
    struct bindings *bindings;
};

static struct array array_create(struct test *t)
{
    struct array array = {param(t, "type"), element_count(t, param(t, "type"))};
    for (uint32_t i = 0; i < array.count; i++)
        array.descriptors[i] = element_create(t, array.type, i);
    const uint32_t samplers = array.type == VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE ? array.count : 0;
    for (uint32_t i = 0; i < samplers; i++)
        array.descriptors[array.count + i] =
            DESCRIPTOR(SAMPLER, .sampler = sampler_for(t, i), .next_element = i > 0);
    array.bindings = bindings_from_array(t, array.descriptors, array.count + samplers);
    return array;
}

static const struct uvec4 *run(struct test *t, const struct array *array,
                               VkShaderStageFlagBits stage, uint32_t chosen, bool writes)
{
    return probe(t, stage,
                 test_format(t, "storage/indexed.%s", (const char *)param_data(t, "type")), PROBES,
                 .bindings = array->bindings, .constants = WORDS(array->count),
                 .push = WORDS(chosen, array->count, writes));
}

/* The shader pairs separate images and samplers in opposite orders. */
static uint32_t word_read(const struct array *array, uint32_t element)
{
    const uint32_t sampler = array->type == VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE
                                 ? array->count - 1 - element
                             : array->type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER ? element
                                                                                        : 0;
    return word_of(element, sampler % LEVELS);
}

static void reads_each_element(struct test *t)
{
    const struct array array = array_create(t);
    const VkShaderStageFlagBits stage = param(t, "stage");
    const bool has_size = strcmp(param_data(t, "type"), "uniform_buffer") != 0;
    uint32_t digest = 0;
    for (uint32_t i = 0; i < array.count; i++)
        digest = digest * 31 + word_read(&array, i);
    for (uint32_t chosen = 0; chosen < array.count; chosen++) {
        const struct uvec4 *results = run(t, &array, stage, chosen, false);
        for (uint32_t i = 0; i < PROBES; i++) {
            const uint32_t element =
                (chosen + (stage == VK_SHADER_STAGE_COMPUTE_BIT ? i / WORKGROUP : 0)) % array.count;
            expect_equal(t, results[i].v[0], word_read(&array, element),
                         "what invocation %u read from element %u", i, element);
            expect_equal(t, results[i].v[1], has_size ? size_of(element) : 0,
                         "the size of element %u", element);
            expect_equal(t, results[i].v[2], digest, "the digest of a loop over all %u elements",
                         array.count);
        }
    }
}

/* The shader stores to the first word and adds to the third. The first element is left alone. */
static void writes_each_element(struct test *t)
{
    const struct array array = array_create(t);
    for (uint32_t chosen = 1; chosen < array.count; chosen++)
        run(t, &array, VK_SHADER_STAGE_COMPUTE_BIT, chosen, true);
    for (uint32_t i = 0; i < array.count; i++) {
        const struct descriptor *element = &array.descriptors[i];
        const uint32_t *words =
            element->view
                ? image_read_bytes(t, element->view->image)
                : buffer_read_range(t, element->buffer, element->dynamic_offset, element->range);
        const uint32_t old = word_of(i, 0);
        expect_words(t, words, (uint32_t[]){i ? 1000 + i : old, old, i ? old + 7 : old, old}, 4,
                     "element %u", i);
    }
}

#define TYPE(name, type, shader)                                                                   \
    {                                                                                              \
        name, VK_DESCRIPTOR_TYPE_##type, NULL, shader                                              \
    }
static const struct variant uniform_buffers[] = {
    TYPE("plain", UNIFORM_BUFFER, "uniform_buffer"),
    TYPE("dynamic", UNIFORM_BUFFER_DYNAMIC, "uniform_buffer"),
    {0}};
static const struct variant storage_buffers[] = {
    TYPE("plain", STORAGE_BUFFER, "storage_buffer"),
    TYPE("dynamic", STORAGE_BUFFER_DYNAMIC, "storage_buffer"),
    {0}};
static const struct variant sampled_images[] = {
    TYPE("combined", COMBINED_IMAGE_SAMPLER, "combined"),
    TYPE("separate", SAMPLED_IMAGE, "separate"),
    {0}};
static const struct variant storage_images[] = {TYPE("image", STORAGE_IMAGE, "storage_image"), {0}};

#define READS(feature, types)                                                                      \
    CASE(#feature ".read.{type}.{stage}", reads_each_element, .rule = "features-" #feature,        \
         .axes = {{"type", types}, {"stage", all_stages}})
#define WRITES(feature, types)                                                                     \
    CASE(#feature ".write.{type}", writes_each_element, .rule = "features-" #feature,              \
         .axes = {{"type", types}})
READS(shaderUniformBufferArrayDynamicIndexing, uniform_buffers);
READS(shaderSampledImageArrayDynamicIndexing, sampled_images);
READS(shaderStorageBufferArrayDynamicIndexing, storage_buffers);
READS(shaderStorageImageArrayDynamicIndexing, storage_images);
WRITES(shaderStorageBufferArrayDynamicIndexing, storage_buffers);
WRITES(shaderStorageImageArrayDynamicIndexing, storage_images);
