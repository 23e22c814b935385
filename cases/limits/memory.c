/* Sizes, counts and granularities of memory and of the objects made in it. */
#include "cases/limits/reach.h"

/* Writes at the end, then on both sides of 2^31 and 2^32, where a 32-bit offset would wrap. */
static void use_far_end(struct test *t, uint64_t limit)
{
    struct buffer *buffer =
        bare_buffer(t, reach(t, limit, room_for_resource(t), BY_MEMORY) / 4 * 4, 0);
    const uint64_t offsets[] = {
        0, buffer->size - 4, buffer->size / 8 * 4, (1ULL << 31) - 8, 1ULL << 31, 1ULL << 32};
    for (uint32_t i = 0; i < LENGTH(offsets) && offsets[i] + 4 * (i > 2) < buffer->size; i++) {
        t->vk->CmdFillBuffer(t->cmd, buffer->handle, offsets[i], 4, (uint32_t)(offsets[i] / 4) + 1);
        barrier(t);
    }
    for (uint32_t i = 0; i < LENGTH(offsets) && offsets[i] + 4 * (i > 2) < buffer->size; i++)
        expect_equal(t, *(uint32_t *)buffer_read_range(t, buffer, offsets[i], 4),
                     (uint32_t)(offsets[i] / 4) + 1, "the word at offset %" PRIu64, offsets[i]);
}

static void allocation_size(struct test *t)
{
    const VkPhysicalDeviceMaintenance3Properties *limits =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_3_PROPERTIES);
    use_far_end(t, limits->maxMemoryAllocationSize);
}

static void buffer_size(struct test *t)
{
    const VkPhysicalDeviceMaintenance4Properties *limits =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_4_PROPERTIES);
    use_far_end(t, limits->maxBufferSize);
}

REACH("maxMemoryAllocationSize", "", allocation_size, .needs = "VK_KHR_maintenance3");
REACH("maxBufferSize", "", buffer_size, .needs = "maintenance4");

/* The last two allocations are the buffers that a copy goes between. */
static void allocation_count(struct test *t)
{
    const uint32_t count = (uint32_t)reach(t, t->limits->maxMemoryAllocationCount, 4096, BY_WORK);
    const VkMemoryRequirements small = buffer_create(t, .size = 4, .unbound = true)->requirements;
    for (uint32_t i = 2; i < count; i++) {
        test_doing(t, "at allocation %u", i - 1);
        memory_allocate(t, small);
    }
    expect_equal(t, *(uint32_t *)buffer_read(t, buffer_create(t, .size = 4)), POISON,
                 "the word in the last allocations");
}

REACH("maxMemoryAllocationCount", "", allocation_count);

static void map_alignment(struct test *t)
{
    const struct buffer *sample = buffer_create(t, .size = 8192, .unbound = true);
    const VkDeviceSize offsets[] = {0, 1, 68, 4097};
    for (size_t i = 0; i < LENGTH(offsets); i++) {
        struct memory *memory = memory_allocate(t, sample->requirements, .on_host = true);
        void *pointer;
        t->vk->UnmapMemory(t->device, memory->handle);
        VK(t, MapMemory, t->device, memory->handle, offsets[i], VK_WHOLE_SIZE, 0, &pointer);
        expect_equal(
            t, ((uintptr_t)pointer - offsets[i]) % MAX(t->limits->minMemoryMapAlignment, 1), 0,
            "the remainder of a mapping at offset %" PRIu64 ", less that offset,", offsets[i]);
    }
}

REACH("minMemoryMapAlignment", "", map_alignment);

/* The host writes and flushes atom 3 while the device has written atoms 2 and 4. */
static void atom_size(struct test *t)
{
    const VkDeviceSize atom = MAX(t->limits->nonCoherentAtomSize, 4);
    struct buffer *shared = buffer_create(t, .size = 8 * atom, .on_host = true),
                  *copy = buffer_create(t, .size = 3 * atom);
    submit(t);
    t->vk->CmdFillBuffer(t->cmd, shared->handle, 2 * atom, 3 * atom, 0x22222222);
    submit_with(t, .leaves_mappings = true);
    memset((char *)shared->mapped + 3 * atom, 0x33, atom);
    VK(t, FlushMappedMemoryRanges, t->device, 1,
       &(VkMappedMemoryRange){VK_STRUCTURE_TYPE_MAPPED_MEMORY_RANGE, NULL, shared->memory->handle,
                              3 * atom, atom});
    t->vk->CmdCopyBuffer(t->cmd, shared->handle, copy->handle, 1,
                         &(VkBufferCopy){2 * atom, 0, 3 * atom});
    submit_with(t, .leaves_mappings = true);
    invalidate_mapped_memory(t);

    uint8_t *expected = memset(NEW(t, uint8_t, 3 * atom), 0x22, 3 * atom);
    memset(expected + atom, 0x33, atom);
    expect_bytes(t, buffer_read(t, copy), expected, 3 * atom,
                 "three atoms, of which the host flushed the middle one");
}

REACH("nonCoherentAtomSize", "", atom_size);

/* An optimal image between two buffers, as close as the granularity allows. */
static void buffer_image_granularity(struct test *t)
{
    enum { SIDE = 32, BYTES = 4 * SIDE * SIDE };
    struct image *image =
        image_create(t, .format = VK_FORMAT_R32_UINT, .width = SIDE, .height = SIDE,
                     .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, .unbound = true);
    const VkDeviceSize page = MAX(t->limits->bufferImageGranularity, 1);
    const VkDeviceSize image_start = round_up(round_up(BYTES, page), image->requirements.alignment);
    struct buffer *buffers[] = {buffer_create(t, .size = image_start, .unbound = true),
                                buffer_create(t, .size = BYTES, .unbound = true)};
    const VkDeviceSize starts[] = {0,
                                   round_up(round_up(image_start + image->requirements.size, page),
                                            buffers[1]->requirements.alignment)};
    const uint32_t types =
        image->requirements.memoryTypeBits & buffers[0]->requirements.memoryTypeBits;
    if (!types || buffers[0]->requirements.size > image_start || image_start % page)
        test_skip(t, "a buffer cannot lie right before an optimal image in one allocation");
    VkDeviceMemory memory =
        memory_allocate(t, {starts[1] + buffers[1]->requirements.size, 0, types})->handle;
    VK(t, BindImageMemory, t->device, image->handle, memory, image_start);
    for (int i = 0; i < 2; i++)
        VK(t, BindBufferMemory, t->device, buffers[i]->handle, memory, starts[i]);

    uint32_t *words = NEW(t, uint32_t, image_start / 4 + 2);
    for (uint32_t i = 0; i < image_start / 4 + 2; i++)
        words[i] = scramble(i);
    buffer_write(t, buffers[0], 0, words, buffers[0]->size);
    image_transition(t, image, VK_IMAGE_LAYOUT_GENERAL);
    image_write(t, words + 1, image);
    buffer_write(t, buffers[1], 0, words + 2, BYTES);
    expect_bytes(t, image_read_bytes(t, image), words + 1, BYTES, "the image");
    expect_bytes(t, buffer_read(t, buffers[0]), words, buffers[0]->size,
                 "the buffer before the image");
    expect_bytes(t, buffer_read(t, buffers[1]), words + 2, BYTES, "the buffer after the image");
}

REACH("bufferImageGranularity", "", buffer_image_granularity);
