#include "cases/limits/reach.h"

uint32_t limit_value(struct test *t)
{
    test_rule(t, test_format(t, "limits-%s", param_name(t, "limit")));
    return *(const uint32_t *)((const char *)t->limits + param(t, "limit"));
}

uint64_t reach(struct test *t, uint64_t limit, uint64_t cap, const char *why)
{
    if (cap == 0)
        test_skip(t, "not tested: nothing fits %s", why);
    if (cap < limit)
        test_note(t, "went to %" PRIu64 " of %" PRIu64 ", %s", cap, limit, why);
    return MIN(limit, cap);
}

uint32_t reach_built(struct test *t, uint32_t limit, const uint32_t *sizes)
{
    if (limit < sizes[0])
        test_skip(t, "not tested: the device allows %u, and the smallest shader needs %u", limit,
                  sizes[0]);
    while (sizes[1] && sizes[1] <= limit)
        sizes++;
    return (uint32_t)reach(t, limit, *sizes, "the largest size that a shader is built for");
}

uint64_t room_for_resource(struct test *t)
{
    const VkPhysicalDeviceMaintenance3Properties *allocations = snapshot_properties(
        t->snapshot, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_3_PROPERTIES);
    const VkPhysicalDeviceMaintenance4Properties *buffers = snapshot_properties(
        t->snapshot, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_4_PROPERTIES);
    /* Where a device does not say, the least that it could say applies. */
    uint64_t room =
        MIN(memory_left(t), allocations ? allocations->maxMemoryAllocationSize : 1 << 30);
    room = MIN(room, buffers ? buffers->maxBufferSize : room);
    return (room - MIN(room / 16, 16 << 20)) / 256 * 256;
}

struct buffer *bare_buffer(struct test *t, VkDeviceSize size, VkBufferUsageFlags usage)
{
    struct buffer *buffer = buffer_create(t, .size = size, .usage = usage, .unbound = true);
    test_doing(t, "with a buffer of %" PRIu64 " bytes", size);
    buffer->memory = memory_allocate(t, buffer->requirements);
    VK(t, BindBufferMemory, t->device, buffer->handle, buffer->memory->handle, 0);
    return buffer;
}

struct buffer *answers_buffer(struct test *t, size_t words)
{
    return buffer_create(t, .size = 4 * words, .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
}
