#include "cases/descriptors/elements.h"

enum { LEVELS = 3, OFFSET = 256 /* a multiple of every alignment */ };

const struct variant all_types[] = {UNIFORM_BUFFERS, STORAGE_BUFFERS, STORAGE_IMAGES, COMBINED,
                                    SEPARATE,        UNIFORM_TEXELS,  STORAGE_TEXELS, {0}};
const struct variant compute_and_fragment[] = {
    {"compute", VK_SHADER_STAGE_COMPUTE_BIT}, {"fragment", VK_SHADER_STAGE_FRAGMENT_BIT}, {0}};

static uint32_t word_of(uint32_t id, uint32_t level)
{
    return scramble(id << 4 | level);
}

static uint32_t *repeated(struct test *t, uint32_t word, uint32_t skipped, uint32_t count)
{
    uint32_t *words = NEW(t, uint32_t, skipped + count);
    for (uint32_t i = 0; i < count; i++)
        words[skipped + i] = word;
    return words;
}

/* Odd ones start at an offset. A uniform buffer has no length to ask for, so its fourth word is. */
static struct descriptor buffer_element(struct test *t, VkDescriptorType type, uint32_t id,
                                        uint32_t length)
{
    const uint32_t start = id % 2 * OFFSET;
    const bool is_dynamic = type >= VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;
    uint32_t *words = repeated(t, word_of(id, 0), start / 4, length);
    words[start / 4 + 3] = length;
    return (struct descriptor){type,
                               buffer_create(t, .size = start + 4 * length, .data = words,
                                             .usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT |
                                                      VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                                                      VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT |
                                                      VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT),
                               .offset = is_dynamic ? 0 : start,
                               .range = length * sizeof *words,
                               .dynamic_offset = is_dynamic ? start : 0,
                               .format = VK_FORMAT_R32_UINT};
}

static struct view *filled_view(struct test *t, VkImageUsageFlags usage, uint32_t id,
                                uint32_t width)
{
    struct image *image =
        image_create(t, .format = VK_FORMAT_R32_UINT, .width = width, .usage = usage,
                     .levels = usage == VK_IMAGE_USAGE_SAMPLED_BIT ? LEVELS : 1);
    for (uint32_t level = 0; level < image->info.mipLevels; level++)
        image_write(t, repeated(t, word_of(id, level), 0, width), image, .level = level);
    return view_create(t, image);
}

struct element element_create(struct test *t, VkDescriptorType type, uint32_t id)
{
    const uint32_t length = 4 + id, level = id % LEVELS;
    struct element element = {{type}, word_of(id, 0), word_of(id, 0) + length, length};
    switch (type) {
    case VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT:
        element.descriptor.view = filled_view(t, VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT, id, PROBES);
        element.value = element.word;
        element.length = 0;
        break;
    case VK_DESCRIPTOR_TYPE_STORAGE_IMAGE:
        element.descriptor.view = filled_view(t, VK_IMAGE_USAGE_STORAGE_BIT, id, length);
        break;
    case VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER:
    case VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE:
        element.descriptor.view = filled_view(t, VK_IMAGE_USAGE_SAMPLED_BIT, id, length);
        element.descriptor.sampler =
            sampler_create(t, .minLod = (float)level, .maxLod = (float)level);
        element.value = word_of(id, level) + length;
        break;
    default:
        element.descriptor = buffer_element(t, type, id, length);
    }
    return element;
}

const uint32_t *element_words(struct test *t, const struct element *element)
{
    const struct descriptor *d = &element->descriptor;
    return d->view ? image_read_bytes(t, d->view->image)
                   : buffer_read_range(t, d->buffer, d->offset + d->dynamic_offset, d->range);
}

uint32_t room_for_elements(struct test *t, VkDescriptorType type)
{
    const VkPhysicalDeviceLimits *limits = t->limits;
    const uint32_t outputs = MIN(MOST_ELEMENTS, limits->maxFragmentCombinedOutputResources - 1);
    const uint32_t buffers = MIN(outputs, limits->maxPerStageDescriptorStorageBuffers - 1);
    switch (type) {
    case VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT:
        return 4;
    case VK_DESCRIPTOR_TYPE_STORAGE_IMAGE:
    case VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER:
        return MIN(outputs, limits->maxPerStageDescriptorStorageImages);
    case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER:
        return buffers;
    case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC:
        return MIN(buffers, limits->maxDescriptorSetStorageBuffersDynamic);
    case VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC:
        return MIN(MOST_ELEMENTS, limits->maxDescriptorSetUniformBuffersDynamic);
    default:
        return MOST_ELEMENTS;
    }
}

struct array array_describe(struct test *t, uint32_t length, VkDescriptorBindingFlags flags)
{
    struct array array = {param(t, "type")};
    array.shape.bindings[ARRAY_BINDING] = (struct binding_shape){array.type, length, flags};
    if (array.type == VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE)
        array.shape.bindings[SAMPLER_BINDING] =
            (struct binding_shape){VK_DESCRIPTOR_TYPE_SAMPLER, length,
                                   flags & ~VK_DESCRIPTOR_BINDING_VARIABLE_DESCRIPTOR_COUNT_BIT};
    return array;
}

struct array array_create(struct test *t, uint32_t length, VkDescriptorBindingFlags flags)
{
    struct array array = array_describe(t, length, flags);
    array.set = set_create(t, &array.shape);
    if (array.type == VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC ||
        array.type == VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC) {
        array.set->dynamic_offset_count = length;
        array.set->dynamic_offsets = NEW(t, uint32_t, length);
    }
    return array;
}

uint32_t element_writes(struct test *t, const struct element *element, uint32_t index,
                        VkWriteDescriptorSet writes[2])
{
    writes[0] = descriptor_write(t, &element->descriptor);
    writes[0].dstBinding = ARRAY_BINDING;
    writes[0].dstArrayElement = index;
    writes[1] = writes[0];
    writes[1].dstBinding = SAMPLER_BINDING;
    writes[1].descriptorType = VK_DESCRIPTOR_TYPE_SAMPLER;
    return element->descriptor.type == VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE ? 2 : 1;
}

void array_put(struct test *t, struct array *array, uint32_t index, const struct element *element,
               enum update_way way)
{
    VkWriteDescriptorSet writes[2];
    const uint32_t count = element_writes(t, element, index, writes);
    for (uint32_t i = 0; i < count; i++)
        set_update(t, &array->shape, array->set, writes[i], way);
    if (index < MOST_ELEMENTS)
        array->values[index] = element->value;
    if (array->set->dynamic_offsets)
        array->set->dynamic_offsets[index] = element->descriptor.dynamic_offset;
}

struct element array_put_new(struct test *t, struct array *array, uint32_t index, uint32_t id,
                             enum update_way way)
{
    const struct element element = element_create(t, array->type, id);
    array_put(t, array, index, &element, way);
    return element;
}

const char *array_shader(struct test *t, const char *family)
{
    return test_format(t, "descriptors/%s.%s", family, (const char *)param_data(t, "type"));
}

struct recorded_probe three_record(struct test *t, VkShaderStageFlagBits stage,
                                   const struct array *array, uint32_t used)
{
    return probe_record(t, stage, array_shader(t, "fixed"), 1, .bindings = array->set,
                        .push = WORDS(used));
}

void three_expect(struct test *t, const struct uvec4 *results, const uint32_t *values,
                  uint32_t used)
{
    for (uint32_t i = 0; i < THREE; i++)
        expect_equal(t, results->v[i], used >> i & 1 ? values[i] : 0,
                     "what the shader read from element %u", i);
}

void three_check(struct test *t, VkShaderStageFlagBits stage, const struct array *array,
                 uint32_t used)
{
    three_expect(t, probe_results(t, three_record(t, stage, array, used)), array->values, used);
}

void ends_check(struct test *t, const struct array *array, uint32_t count)
{
    test_doing(t, "reading the first, second and last of %u elements", count);
    three_expect(
        t,
        probe(t, VK_SHADER_STAGE_COMPUTE_BIT, array_shader(t, "runtime"), 1, .bindings = array->set,
              .constants = WORDS(count - 1), .push = WORDS(ALL_THREE)),
        (uint32_t[]){array->values[0], array->values[1], array->values[count - 1]}, ALL_THREE);
}

void walk_expect(struct test *t, const struct uvec4 *results, const uint32_t *values,
                 struct walk walk, uint32_t lane_width)
{
    for (uint32_t i = 0; i < PROBES; i++) {
        const uint32_t lane = i / lane_width,
                       chosen = (walk.first + lane * walk.stride) % walk.count;
        uint32_t digest = 0;
        for (uint32_t k = 0; k <= lane % 3; k++)
            digest = digest * 31 + values[(chosen + k + 1) % walk.count];
        expect_equal(t, results[i].v[0], values[chosen], "what invocation %u got from element %u",
                     i, chosen * walk.spacing);
        expect_equal(t, results[i].v[1], digest,
                     "the digest of invocation %u's loop over %u elements", i, lane % 3 + 1);
    }
}

VkWriteDescriptorSet neighbour_write(struct test *t, uint32_t id, uint32_t *value)
{
    const struct element element = element_create(t, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, id);
    VkWriteDescriptorSet write = descriptor_write(t, &element.descriptor);
    write.dstBinding = NEIGHBOUR_BINDING;
    *value = element.value;
    return write;
}

struct pass *pass_with_inputs(struct test *t, const struct element *elements, uint32_t count)
{
    struct pass_desc desc = {PROBES, 1, 1, VK_SAMPLE_COUNT_1_BIT,
                             .color = {{VK_FORMAT_R32G32B32A32_UINT}}};
    for (uint32_t i = 0; i < count; i++)
        desc.inputs[i] = elements[i].descriptor.view;
    return pass_create_described(t, &desc);
}
