/* How many descriptors, sets and samplers can be in use at once. */
#include "cases/limits/reach.h"

#define MOST_DESCRIPTORS 1000 /* below every device's maxPerSetDescriptors */

struct kind {
    const char *shader;
    VkDescriptorType type;
    size_t per_stage, per_layout; /* offsets of its limits */
};

static uint32_t limit_at(struct test *t, size_t offset)
{
    return *(const uint32_t *)((const char *)t->limits + offset);
}

/* A descriptor through which the shader reads `value`, from 0 to 2. */
static struct descriptor showing(struct test *t, VkDescriptorType type, uint32_t value)
{
    static const VkBorderColor borders[] = {VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK,
                                            VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK,
                                            VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE};
    struct descriptor descriptor = {type, .stages = VK_SHADER_STAGE_COMPUTE_BIT};
    if (type == VK_DESCRIPTOR_TYPE_SAMPLER) {
        descriptor.sampler =
            sampler_create(t, .addressModeU = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER,
                           .borderColor = borders[value]);
    } else if (type >= VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER &&
               type != VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT) {
        const uint32_t words[] = {value, POISON, POISON, POISON};
        descriptor.buffer = buffer_create(t, FROM_ARRAY(words),
                                          .usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT |
                                                   VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    } else {
        struct image *image =
            image_create(t, .format = VK_FORMAT_R32_UINT,
                         .usage = type == VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT
                                      ? VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT
                                      : VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_STORAGE_BIT);
        image_write(t, &value, image);
        descriptor.view = view_create(t, image);
    }
    return descriptor;
}

/* The first element shows 1, the last 2 and all others 0. */
static struct descriptor *array_of(struct test *t, VkDescriptorType type, uint32_t count,
                                   uint32_t room)
{
    struct descriptor *descriptors = NEW(t, struct descriptor, room);
    const struct descriptor filler = showing(t, type, 0);
    for (uint32_t i = 0; i < count; i++) {
        descriptors[i] = i == 0           ? showing(t, type, 1)
                         : i == count - 1 ? showing(t, type, 2)
                                          : filler;
        descriptors[i].next_element = i > 0;
    }
    return descriptors;
}

/* The compute stage reads an array of `count`. Other stages have `elsewhere` more, in arrays of the
 * same length, which only take up room in the layout. */
static void check_array(struct test *t, const struct kind *kind, uint32_t count, uint32_t elsewhere,
                        bool pushed)
{
    struct descriptor *all = array_of(t, kind->type, count, count + elsewhere + 2);
    const bool is_storage = strcmp(kind->shader, "storage") == 0;
    struct buffer *answers = is_storage ? all[0].buffer : answers_buffer(t, 3);
    uint32_t total = count;
    if (!is_storage)
        all[total++] = storage_buffer(answers, .stages = VK_SHADER_STAGE_COMPUTE_BIT);
    if (kind->type == VK_DESCRIPTOR_TYPE_SAMPLER)
        all[total++] =
            sampled_image(view_create(t, image_create(t, .format = VK_FORMAT_R8G8B8A8_UNORM,
                                                      .usage = VK_IMAGE_USAGE_SAMPLED_BIT)));
    for (uint32_t i = 0; i < elsewhere; i++, total++) {
        all[total] = all[1];
        all[total].next_element = i % count != 0;
        all[total].stages = VK_SHADER_STAGE_VERTEX_BIT << i / count;
    }

    test_doing(t, "with %u descriptors, %u of them in the compute stage", count + elsewhere, count);
    dispatch(t,
             pipeline_create(
                 t, .compute = test_format(t, "limits/descriptors.%s.comp", kind->shader),
                 .constants = WORDS(count),
                 .bindings = (pushed ? bindings_for_pushing : bindings_from_array)(t, all, total)),
             1, 1, 1);
    expect_words(t, (const uint32_t *)buffer_read(t, answers) + is_storage, (uint32_t[]){1, 0, 2},
                 3, "the first, middle and last element");
}

/* The answers and a sampler's image count as resources too. */
static uint32_t room_in_stage(struct test *t)
{
    return MIN(t->limits->maxPerStageResources - 2, MOST_DESCRIPTORS);
}

static void per_stage(struct test *t)
{
    const struct kind *kind = param_data(t, "limit");
    check_array(t, kind,
                (uint32_t)reach(t, limit_value(t),
                                MIN(room_in_stage(t), limit_at(t, kind->per_layout)),
                                "within the other limits, and " BY_WORK),
                0, false);
}

static void per_layout(struct test *t)
{
    const struct kind *kind = param_data(t, "limit");
    const uint32_t in_stage =
        MIN(MIN(limit_at(t, kind->per_stage), room_in_stage(t)), limit_value(t));
    const uint32_t total = (uint32_t)reach(t, limit_value(t), MIN(6 * in_stage, MOST_DESCRIPTORS),
                                           "within the per-stage limits, and " BY_WORK);
    check_array(t, kind, in_stage, total - in_stage, false);
}

#define KIND(shader, type, per_stage, per_layout)                                                  \
    &(const struct kind)                                                                           \
    {                                                                                              \
        shader, VK_DESCRIPTOR_TYPE_##type,                                                         \
            offsetof(VkPhysicalDeviceLimits, maxPerStageDescriptor##per_stage),                    \
            offsetof(VkPhysicalDeviceLimits, maxDescriptorSet##per_layout)                         \
    }
#define SAMPLERS KIND("sampler", SAMPLER, Samplers, Samplers)
#define UNIFORM_BUFFERS KIND("uniform", UNIFORM_BUFFER, UniformBuffers, UniformBuffers)
#define STORAGE_BUFFERS KIND("storage", STORAGE_BUFFER, StorageBuffers, StorageBuffers)
#define SAMPLED_IMAGES KIND("sampled_image", SAMPLED_IMAGE, SampledImages, SampledImages)
#define STORAGE_IMAGES KIND("storage_image", STORAGE_IMAGE, StorageImages, StorageImages)

static const struct variant stage_limits[] = {
    LIMIT(maxPerStageDescriptorSamplers, SAMPLERS),
    LIMIT(maxPerStageDescriptorUniformBuffers, UNIFORM_BUFFERS),
    LIMIT(maxPerStageDescriptorStorageBuffers, STORAGE_BUFFERS),
    LIMIT(maxPerStageDescriptorSampledImages, SAMPLED_IMAGES),
    LIMIT(maxPerStageDescriptorStorageImages, STORAGE_IMAGES),
    {0},
};
static const struct variant layout_limits[] = {
    LIMIT(maxDescriptorSetSamplers, SAMPLERS),
    LIMIT(maxDescriptorSetUniformBuffers, UNIFORM_BUFFERS),
    LIMIT(maxDescriptorSetStorageBuffers, STORAGE_BUFFERS),
    LIMIT(maxDescriptorSetSampledImages, SAMPLED_IMAGES),
    LIMIT(maxDescriptorSetStorageImages, STORAGE_IMAGES),
    LIMIT(maxDescriptorSetUniformBuffersDynamic,
          KIND("uniform", UNIFORM_BUFFER_DYNAMIC, UniformBuffers, UniformBuffersDynamic)),
    LIMIT(maxDescriptorSetStorageBuffersDynamic,
          KIND("storage", STORAGE_BUFFER_DYNAMIC, StorageBuffers, StorageBuffersDynamic)),
    {0},
};

REACH_EACH(stage_limits, "", per_stage);
REACH_EACH(layout_limits, "", per_layout);

static void push_descriptors(struct test *t)
{
    const VkPhysicalDevicePushDescriptorProperties *limits =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PUSH_DESCRIPTOR_PROPERTIES);
    const uint32_t per_stage_limit =
        MIN(t->limits->maxPerStageDescriptorSampledImages, room_in_stage(t));
    const uint32_t images = (uint32_t)reach(t, limits->maxPushDescriptors, 6 * per_stage_limit,
                                            "within the per-stage limits") -
                            1;
    const uint32_t in_stage = MIN(images, per_stage_limit);
    check_array(t, SAMPLED_IMAGES, in_stage, images - in_stage, true);
}

REACH("maxPushDescriptors", "", push_descriptors, .needs = "pushDescriptor");

/* The array's own three samplers are the last. */
static void sampler_count(struct test *t)
{
    const uint64_t count = reach(t, t->limits->maxSamplerAllocationCount, 4000, BY_WORK);
    for (uint32_t i = 3; i < count; i++) {
        test_doing(t, "at sampler %u", i - 2);
        sampler_create(t, .maxLod = (float)i / 256);
    }
    check_array(t, SAMPLERS, 4, 0, false);
}

REACH("maxSamplerAllocationCount", "", sampler_count);

static void bound_sets(struct test *t)
{
    const uint32_t count =
        reach_built(t, t->limits->maxBoundDescriptorSets, BUILT(4, 5, 7, 8, 16, 32));
    struct buffer *answer = answers_buffer(t, 1);
    struct bindings *sets[32] = {bindings_create(t, storage_buffer(answer))};
    VkDescriptorSetLayout layouts[LENGTH(sets)] = {sets[0]->layout};
    for (uint32_t i = 1; i < count; i++) {
        /* Each stage sees few enough of the sets between to stay within its limits. */
        struct descriptor descriptor = showing(
            t, i < count - 1 ? VK_DESCRIPTOR_TYPE_SAMPLER : VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 2);
        if (i < count - 1)
            descriptor.stages = i % 2 ? VK_SHADER_STAGE_VERTEX_BIT : VK_SHADER_STAGE_COMPUTE_BIT;
        sets[i] = bindings_create(t, descriptor);
        layouts[i] = sets[i]->layout;
    }
    const struct pipeline *pipeline =
        pipeline_create(t, .compute = test_format(t, "limits/last_set.%u.comp", count),
                        .layout = pipeline_layout_create(t, layouts, count));
    for (uint32_t i = 0; i < count; i++)
        bindings_bind(t, pipeline, i, sets[i]);
    dispatch(t, pipeline, 1, 1, 1);
    expect_equal(t, *(uint32_t *)buffer_read(t, answer), 2, "the value from set %u", count - 1);
}

REACH("maxBoundDescriptorSets", "", bound_sets);

static void input_attachments(struct test *t)
{
    const uint32_t count = reach_built(t,
                                       MIN(t->limits->maxPerStageDescriptorInputAttachments,
                                           t->limits->maxDescriptorSetInputAttachments),
                                       BUILT(4, 7, 8));
    struct descriptor *inputs = NEW(t, struct descriptor, count);
    struct pass_desc desc = {1, 1, 1, VK_SAMPLE_COUNT_1_BIT,
                             .color = {{VK_FORMAT_R32G32B32A32_UINT}}};
    for (uint32_t i = 0; i < count; i++) {
        desc.inputs[i] = showing(t, VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT, 10 + i).view;
        inputs[i] = input_attachment(desc.inputs[i], .next_element = i > 0);
    }
    struct pass *pass = pass_create_described(t, &desc);
    pass_begin(t, pass);
    draw(t,
         pipeline_create(t, .pass = pass, .vertex = "common/fullscreen.vert",
                         .fragment = test_format(t, "limits/input_attachments.%u.frag", count),
                         .bindings = bindings_from_array(t, inputs, count)),
         3);
    pass_end(t, pass);
    expect_words(t, image_read_bytes(t, pass->color[0]),
                 (uint32_t[]){10, 10 + count / 2, 9 + count}, 3,
                 "the first, middle and last attachment");
}

REACH("maxPerStageDescriptorInputAttachments", "", input_attachments);
