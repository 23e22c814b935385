#include "framework/buffer.h"

#include <string.h>

#include "framework/state.h"
#include "framework/submit.h"

static void copy_from_host(struct test *t, VkCommandBuffer cmd, const struct buffer *buffer,
                           VkDeviceSize offset, const void *data, VkDeviceSize size)
{
    struct buffer *staging = staging_buffer(t, size, data);
    t->vk->CmdCopyBuffer(cmd, staging->handle, buffer->handle, 1, &(VkBufferCopy){0, offset, size});
}

static void fill(struct test *t, struct buffer *buffer, const void *data)
{
    const uint32_t poison = POISON;
    if (buffer->mapped && data) {
        memcpy(buffer->mapped, data, buffer->size);
    } else if (buffer->mapped) {
        for (VkDeviceSize i = 0; i < buffer->size; i += 4)
            memcpy((char *)buffer->mapped + i, &poison, MIN(4, buffer->size - i));
    } else if (data) {
        copy_from_host(t, t->state->setup_cmd, buffer, 0, data, buffer->size);
    } else {
        VkDeviceSize tail = buffer->size % 4, words = buffer->size - tail;
        if (words)
            t->vk->CmdFillBuffer(t->state->setup_cmd, buffer->handle, 0, words, poison);
        if (tail)
            copy_from_host(t, t->state->setup_cmd, buffer, words, &poison, tail);
    }
}

struct buffer *buffer_create_described(struct test *t, const struct buffer_desc *desc)
{
    const VkBufferCreateInfo info = {
        VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, desc->next, desc->flags, desc->size,
        desc->usage | VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    struct buffer *buffer = NEW(t, struct buffer, 1);
    buffer->size = desc->size;
    VK(t, CreateBuffer, t->device, &info, NULL, &buffer->handle);
    DESTROY_LATER(t, DestroyBuffer, buffer->handle);
    t->vk->GetBufferMemoryRequirements(t->device, buffer->handle, &buffer->requirements);
    if (desc->unbound)
        return buffer;

    buffer->memory =
        memory_allocate(t, buffer->requirements, .on_host = desc->on_host,
                        .addressable = desc->usage & VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT);
    buffer->mapped = buffer->memory->mapped;
    VK(t, BindBufferMemory, t->device, buffer->handle, buffer->memory->handle, 0);
    fill(t, buffer, desc->data);
    return buffer;
}

void buffer_write(struct test *t, struct buffer *buffer, VkDeviceSize offset, const void *data,
                  VkDeviceSize size)
{
    barrier(t);
    copy_from_host(t, t->cmd, buffer, offset, data, size);
    barrier(t);
}

struct buffer *readback_buffer(struct test *t, VkDeviceSize size)
{
    struct buffer *buffer = buffer_create(t, .size = size, .on_host = true);
    memset(buffer->mapped, 0xcb, size);
    return buffer;
}

struct buffer *staging_buffer(struct test *t, VkDeviceSize size, const void *data)
{
    struct buffer *buffer = data ? buffer_create(t, .size = size, .data = data, .on_host = true)
                                 : readback_buffer(t, size);
    buffer->memory->is_staging = true;
    return buffer;
}

void *buffer_read_range(struct test *t, struct buffer *buffer, VkDeviceSize offset,
                        VkDeviceSize size)
{
    struct buffer *copy = staging_buffer(t, size, NULL);
    barrier(t);
    t->vk->CmdCopyBuffer(t->cmd, buffer->handle, copy->handle, 1, &(VkBufferCopy){offset, 0, size});
    submit(t);
    return copy->mapped;
}

void *buffer_read(struct test *t, struct buffer *buffer)
{
    return buffer_read_range(t, buffer, 0, buffer->size);
}

VkDeviceAddress buffer_address(struct test *t, const struct buffer *buffer)
{
    return t->vk->GetBufferDeviceAddress(
        t->device, &(VkBufferDeviceAddressInfo){VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_INFO, NULL,
                                                buffer->handle});
}

VkBufferView buffer_view_create(struct test *t, const struct buffer *buffer, VkFormat format,
                                VkDeviceSize offset, VkDeviceSize range)
{
    const VkBufferViewCreateInfo info = {VK_STRUCTURE_TYPE_BUFFER_VIEW_CREATE_INFO,
                                         .buffer = buffer->handle, .format = format,
                                         .offset = offset, .range = range};
    VkBufferView view;
    VK(t, CreateBufferView, t->device, &info, NULL, &view);
    DESTROY_LATER(t, DestroyBufferView, view);
    return view;
}
