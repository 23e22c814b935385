/* Descriptor sets that live in a buffer (VK_EXT_descriptor_buffer). */
#pragma once

#include "framework/bindings.h"

#define DESCRIPTOR_BUFFER_NEEDS "descriptorBuffer bufferDeviceAddress"

/* For set layouts. VK_SHADER_STAGE_ALL makes some drivers corrupt their memory when a descriptor
 * buffer is bound, which would hide every other check. Only descriptorBuffer.all_stages uses it. */
#define CORE_STAGES (VK_SHADER_STAGE_ALL_GRAPHICS | VK_SHADER_STAGE_COMPUTE_BIT)

struct descriptor_buffer {
    struct buffer *buffer;
    VkDeviceSize used;
};

struct buffered_set {
    VkDescriptorSetLayout layout;
    VkDeviceSize offset;
};

const VkPhysicalDeviceDescriptorBufferPropertiesEXT *descriptor_buffer_properties(struct test *t);

/* An element of an inline uniform block is a byte. */
size_t descriptor_size(struct test *t, VkDescriptorType type);

/* What vkGetDescriptorEXT gives. Without an address or an image view, that is a null descriptor. */
void *descriptor_encode(struct test *t, VkDescriptorType type, VkDescriptorAddressInfoEXT memory,
                        VkDescriptorImageInfo image);
void *descriptor_bytes(struct test *t, const struct descriptor *descriptor);

struct descriptor_buffer *descriptor_buffer_create(struct test *t);

/* Takes images without a sampler, and buffers that have a device address. */
struct buffered_set descriptor_buffer_add(struct test *t, struct descriptor_buffer *heap,
                                          const struct descriptor *descriptors, size_t count);

/* As buffer index 0. */
void descriptor_buffer_bind(struct test *t, const struct descriptor_buffer *heap);

/* A set whose binding 0 is this sampler. */
VkDescriptorSetLayout embedded_sampler_layout(struct test *t, VkSampler sampler);
