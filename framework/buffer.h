/* Buffers: device-local, filled through staging, and poisoned unless given data. */
#pragma once

#include "framework/memory.h"

/* Every word of a new buffer without data. */
#define POISON 0xdeadbeefU

struct buffer {
    VkBuffer handle;
    VkDeviceSize size;
    VkMemoryRequirements requirements;
    struct memory *memory;
    void *mapped; /* only with .on_host */
};

struct buffer_desc {
    VkDeviceSize size;
    VkBufferUsageFlags usage; /* both transfer usages are added */
    const void *data;
    VkBufferCreateFlags flags;
    const void *next;
    bool on_host;
    bool unbound; /* no memory and no contents: the case binds it */
};

/* May be called inside a pass: the contents arrive before anything in t->cmd runs. */
#define buffer_create(t, ...) buffer_create_described(t, &(struct buffer_desc){__VA_ARGS__})
struct buffer *buffer_create_described(struct test *t, const struct buffer_desc *desc);

/* buffer_create(t, FROM_ARRAY(indices), .usage = ...) */
#define FROM_ARRAY(array) .data = (array), .size = sizeof(array)

#define indirect_buffer(t, records)                                                                \
    buffer_create(t, FROM_ARRAY(records), .usage = VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT)

/* Records a write at this point of t->cmd. */
void buffer_write(struct test *t, struct buffer *buffer, VkDeviceSize offset, const void *data,
                  VkDeviceSize size);

/* Submit, and return a copy that lasts until the case ends. */
void *buffer_read(struct test *t, struct buffer *buffer);
void *buffer_read_range(struct test *t, struct buffer *buffer, VkDeviceSize offset,
                        VkDeviceSize size);

/* A host buffer to copy into. Its filling differs from POISON, so a lost copy shows as such. */
struct buffer *readback_buffer(struct test *t, VkDeviceSize size);

/* A host buffer for the next submission only. It holds `data`, or without any is for readback. */
struct buffer *staging_buffer(struct test *t, VkDeviceSize size, const void *data);

/* The buffer needs VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT. */
VkDeviceAddress buffer_address(struct test *t, const struct buffer *buffer);

VkBufferView buffer_view_create(struct test *t, const struct buffer *buffer, VkFormat format,
                                VkDeviceSize offset, VkDeviceSize range);
