/* Descriptor sets. Descriptors take bindings 0, 1, 2 and so on, in the order given. */
#pragma once

#include "framework/buffer.h"
#include "framework/image.h"

/* A NULL buffer or view makes a null descriptor. */
struct descriptor {
    VkDescriptorType type;
    struct buffer *buffer;
    VkDeviceSize offset, range; /* range 0: the rest of the buffer */
    uint32_t dynamic_offset;
    VkFormat format; /* of a texel buffer */
    struct view *view;
    VkSampler sampler;
    bool immutable; /* the sampler is in the layout, as a YCbCr conversion needs; not in arrays */
    bool next_element;         /* continues the array that the previous descriptor is in */
    VkShaderStageFlags stages; /* 0: all that may use the type */
};

#define DESCRIPTOR(kind, ...) ((struct descriptor){.type = VK_DESCRIPTOR_TYPE_##kind, __VA_ARGS__})
#define storage_buffer(...) DESCRIPTOR(STORAGE_BUFFER, .buffer = __VA_ARGS__)
#define uniform_buffer(...) DESCRIPTOR(UNIFORM_BUFFER, .buffer = __VA_ARGS__)
#define storage_texel_buffer(...) DESCRIPTOR(STORAGE_TEXEL_BUFFER, .buffer = __VA_ARGS__)
#define uniform_texel_buffer(...) DESCRIPTOR(UNIFORM_TEXEL_BUFFER, .buffer = __VA_ARGS__)
#define storage_image(...) DESCRIPTOR(STORAGE_IMAGE, .view = __VA_ARGS__)
#define sampled_image(...) DESCRIPTOR(SAMPLED_IMAGE, .view = __VA_ARGS__)
#define input_attachment(...) DESCRIPTOR(INPUT_ATTACHMENT, .view = __VA_ARGS__)
#define combined_sampler(image_view, ...)                                                          \
    DESCRIPTOR(COMBINED_IMAGE_SAMPLER, .view = (image_view), .sampler = __VA_ARGS__)

struct bindings {
    VkDescriptorSetLayout layout;
    VkDescriptorSet set;
    bool layout_ends_with_case; /* it holds an immutable sampler, so nothing made from it is shared
                                 */
    uint32_t dynamic_offset_count;
    uint32_t *dynamic_offsets;
    /* The set's contents, one write for each descriptor. */
    uint32_t write_count;
    VkWriteDescriptorSet *writes;
};

/* bindings_create(t, storage_buffer(results), combined_sampler(view, sampler)) */
#define bindings_create(t, ...)                                                                    \
    bindings_from_array(t, (const struct descriptor[]){__VA_ARGS__},                               \
                        sizeof((const struct descriptor[]){__VA_ARGS__}) /                         \
                            sizeof(struct descriptor))
struct bindings *bindings_from_array(struct test *t, const struct descriptor *descriptors,
                                     size_t count);

/* Has a layout and writes but no set: binding it pushes the descriptors. Needs pushDescriptor. */
struct bindings *bindings_for_pushing(struct test *t, const struct descriptor *descriptors,
                                      size_t count);

/* Only the resource and the type are filled in. */
VkWriteDescriptorSet descriptor_write(struct test *t, const struct descriptor *descriptor);

/* Shared between cases, like the pipelines made from it. */
VkDescriptorSetLayout set_layout(struct test *t, const struct descriptor *descriptors, size_t count,
                                 VkDescriptorSetLayoutCreateFlags flags);

/* For a gap between the sets of a pipeline layout. */
VkDescriptorSetLayout empty_set_layout(struct test *t);

/* A storage buffer that holds a copy of `data`. */
struct descriptor input_data(struct test *t, const void *data, size_t size);

/* A template that repeats one of the set's writes from write_data(). For a set that is pushed, it
 * also needs the pipeline and the set's index in its layout. */
struct pipeline;
VkDescriptorUpdateTemplate update_template_create(struct test *t, const struct bindings *bindings,
                                                  uint32_t write_index,
                                                  const struct pipeline *pipeline,
                                                  uint32_t set_index);
const void *write_data(const VkWriteDescriptorSet *write);
