/* Descriptor sets that live in a buffer (VK_EXT_descriptor_buffer). */
#pragma once

#include "framework/bindings.h"

#define DESCRIPTOR_BUFFER_NEEDS "descriptorBuffer bufferDeviceAddress"

struct descriptor_buffer {
    struct buffer *buffer;
    VkDeviceSize used;
};

struct buffered_set {
    VkDescriptorSetLayout layout;
    VkDeviceSize offset;
};

struct descriptor_buffer *descriptor_buffer_create(struct test *t);

/* Takes uniform and storage buffers that have a device address, and sampled and storage images. */
struct buffered_set descriptor_buffer_add(struct test *t, struct descriptor_buffer *heap,
                                          const struct descriptor *descriptors, size_t count);

/* As buffer index 0. */
void descriptor_buffer_bind(struct test *t, const struct descriptor_buffer *heap);

/* A set whose binding 0 is this sampler. */
VkDescriptorSetLayout embedded_sampler_layout(struct test *t, VkSampler sampler);
