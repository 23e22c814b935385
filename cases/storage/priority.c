/* Memory priorities are hints, so whatever they are, memory must keep what work put into it. */
#include "framework/vkfeat.h"

enum { SIDE = 128, WORDS_EACH = SIDE * SIDE, BYTES_EACH = 4 * WORDS_EACH };

static const float priorities[] = {0, 1, 0.5F, 1e-30F, 0.25F, 0.99999994F};
enum { COUNT = LENGTH(priorities) };

/* Words travel from the host through a buffer, a shader, a second buffer and an image. */
struct relay {
    struct buffer *from, *to;
    struct image *image;
    uint32_t words[WORDS_EACH];
};

/* The priority comes before or after the struct that dedicates the memory. */
static struct memory *prioritized(struct test *t, float priority, VkMemoryRequirements requirements,
                                  VkImage image, VkBuffer buffer, bool on_host)
{
    VkMemoryPriorityAllocateInfoEXT info = {VK_STRUCTURE_TYPE_MEMORY_PRIORITY_ALLOCATE_INFO_EXT,
                                            NULL, priority};
    VkMemoryDedicatedAllocateInfo dedicated = {VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO,
                                               NULL, image, buffer};
    const void *next = &info;
    if (param(t, "allocation") && image) {
        info.pNext = &dedicated;
    } else if (param(t, "allocation")) {
        dedicated.pNext = &info;
        next = &dedicated;
    }
    return memory_allocate(t, requirements, .on_host = on_host, .next = next);
}

static struct buffer *prioritized_buffer(struct test *t, float priority, bool on_host)
{
    struct buffer *buffer = buffer_create(t, .size = BYTES_EACH, .unbound = true,
                                          .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    buffer->memory =
        prioritized(t, priority, buffer->requirements, VK_NULL_HANDLE, buffer->handle, on_host);
    VK(t, BindBufferMemory, t->device, buffer->handle, buffer->memory->handle, 0);
    return buffer;
}

static struct relay *relays_create(struct test *t)
{
    struct relay *relays = NEW(t, struct relay, COUNT);
    for (uint32_t i = 0; i < COUNT; i++) {
        struct relay *relay = &relays[i];
        relay->from = prioritized_buffer(t, priorities[i], true);
        relay->to = prioritized_buffer(t, priorities[i], false);
        struct image *image = relay->image =
            image_create(t, .format = VK_FORMAT_R32_UINT, .width = SIDE, .height = SIDE,
                         .usage = VK_IMAGE_USAGE_STORAGE_BIT, .unbound = true);
        image->memory = prioritized(t, priorities[i], image->requirements, image->handle,
                                    VK_NULL_HANDLE, false);
        VK(t, BindImageMemory, t->device, image->handle, image->memory->handle, 0);
        image_initialize(t, image);
        for (uint32_t word = 0; word < WORDS_EACH; word++)
            relay->words[word] = scramble(i * WORDS_EACH + word);
        memcpy(relay->from->memory->mapped, relay->words, BYTES_EACH);
    }
    return relays;
}

static void record_work(struct test *t, const struct relay *relays)
{
    const VkBufferImageCopy all = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, .layerCount = 1},
                                   .imageExtent = {SIDE, SIDE, 1}};
    for (const struct relay *relay = relays; relay < relays + COUNT; relay++) {
        dispatch(t,
                 pipeline_create(t, .compute = "common/copy_words.comp",
                                 .bindings = bindings_create(t, storage_buffer(relay->from),
                                                             storage_buffer(relay->to))),
                 WORDS_EACH / 64, 1, 1);
        t->vk->CmdCopyBufferToImage(t->cmd, relay->to->handle, relay->image->handle,
                                    relay->image->layout, 1, &all);
    }
}

static void expect_arrival(struct test *t, const struct relay *relays)
{
    for (const struct relay *relay = relays; relay < relays + COUNT; relay++) {
        const double priority = priorities[relay - relays];
        expect_words(t, buffer_read(t, relay->to), relay->words, WORDS_EACH,
                     "the buffer allocated with priority %g", priority);
        expect_words(t, image_read_bytes(t, relay->image), relay->words, WORDS_EACH,
                     "the image allocated with priority %g", priority);
        expect_words(t, relay->from->memory->mapped, relay->words, WORDS_EACH,
                     "the mapping allocated with priority %g", priority);
    }
}

static void any_priority_holds_data(struct test *t)
{
    const struct relay *relays = relays_create(t);
    record_work(t, relays);
    expect_arrival(t, relays);
}

static void change_priorities(struct test *t, const struct relay *relays, size_t shift)
{
    for (size_t i = 0; i < COUNT; i++) {
        const struct memory *memories[] = {relays[i].from->memory, relays[i].to->memory,
                                           relays[i].image->memory};
        for (size_t j = 0; j < LENGTH(memories); j++)
            t->vk->SetDeviceMemoryPriorityEXT(t->device, memories[j]->handle,
                                              priorities[(i + shift) % COUNT]);
    }
}

/* Before the work is submitted, while it may be running, and after it. */
static void changes_keep_data(struct test *t)
{
    const struct relay *relays = relays_create(t);
    record_work(t, relays);
    change_priorities(t, relays, 1);
    submit_with(t, .returns_at_once = true);
    change_priorities(t, relays, 2);
    submit_with(t, .leaves_mappings = true);
    for (size_t shift = 3; shift <= COUNT; shift++) {
        change_priorities(t, relays, shift);
        test_doing(t, "after %zu changes of priority", shift);
        expect_arrival(t, relays);
    }
}

static const struct variant allocations[] = {
    {"plain", false}, {"dedicated", true, "VK_KHR_dedicated_allocation"}, {0}};

CASE("memoryPriority.holds_data.{allocation}", any_priority_holds_data,
     .rule = "VkMemoryPriorityAllocateInfoEXT", .axes = {{"allocation", allocations}});
CASE("pageableDeviceLocalMemory.changes_keep_data.{allocation}", changes_keep_data,
     .rule = "vkSetDeviceMemoryPriorityEXT", .needs = "memoryPriority",
     .axes = {{"allocation", allocations}});
