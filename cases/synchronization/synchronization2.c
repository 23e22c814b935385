/* synchronization2: barriers, events, timestamps and submissions in their second form. No barrier
 * of the framework's stands between a producer and its consumer. */
#include "framework/vkfeat.h"

#define WORD_COUNT 65536 /* enough work for a missing dependency to show on a GPU */
#define VALUE 3U

enum operation { FILL, COPY, COMPUTE };
enum way { MEMORY_BARRIER, BUFFER_BARRIER, EVENT, DEVICE_EVENT, SEMAPHORE };

static const struct {
    VkPipelineStageFlags2 stage;
    VkAccessFlags2 write, read;
} scopes[] = {
    [FILL] = {VK_PIPELINE_STAGE_2_CLEAR_BIT, VK_ACCESS_2_TRANSFER_WRITE_BIT},
    [COPY] = {VK_PIPELINE_STAGE_2_COPY_BIT, VK_ACCESS_2_TRANSFER_WRITE_BIT,
              VK_ACCESS_2_TRANSFER_READ_BIT},
    [COMPUTE] = {VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT, VK_ACCESS_2_SHADER_STORAGE_WRITE_BIT,
                 VK_ACCESS_2_SHADER_STORAGE_READ_BIT},
};

static struct buffer *words_buffer(struct test *t)
{
    return buffer_create(t, .size = 4 * WORD_COUNT, .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
}

static void move_words(struct test *t, enum operation operation, struct buffer *from,
                       struct buffer *to)
{
    if (operation == FILL) {
        t->vk->CmdFillBuffer(t->cmd, to->handle, 0, to->size, VALUE);
    } else if (operation == COPY) {
        t->vk->CmdCopyBuffer(t->cmd, from->handle, to->handle, 1, &(VkBufferCopy){0, 0, to->size});
    } else {
        pipeline_bind(t, pipeline_create(t, .compute = "common/copy_words.comp",
                                         .bindings = bindings_create(t, storage_buffer(from),
                                                                     storage_buffer(to))));
        t->vk->CmdDispatch(t->cmd, WORD_COUNT / 64, 1, 1);
    }
}

/* Ends t->cmd and submits it with vkQueueSubmit2; t->cmd is then `next`. */
static void submit2(struct test *t, VkSemaphoreSubmitInfo wait, VkSemaphoreSubmitInfo signal,
                    VkCommandBuffer next)
{
    VK(t, EndCommandBuffer, t->cmd);
    wait.sType = signal.sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO;
    const VkCommandBufferSubmitInfo commands = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO, NULL,
                                                t->cmd};
    VK(t, QueueSubmit2, t->queue, 1,
       &(VkSubmitInfo2){VK_STRUCTURE_TYPE_SUBMIT_INFO_2, NULL, 0, wait.semaphore != NULL, &wait, 1,
                        &commands, signal.semaphore != NULL, &signal},
       NULL);
    t->cmd = next;
}

static void depend(struct test *t, enum way way, const struct buffer *buffer, VkMemoryBarrier2 all)
{
    const VkBufferMemoryBarrier2 one = {VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER_2,
                                        NULL,
                                        all.srcStageMask,
                                        all.srcAccessMask,
                                        all.dstStageMask,
                                        all.dstAccessMask,
                                        VK_QUEUE_FAMILY_IGNORED,
                                        VK_QUEUE_FAMILY_IGNORED,
                                        buffer->handle,
                                        0,
                                        VK_WHOLE_SIZE};
    const VkDependencyInfo dependency = {VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
                                         NULL,
                                         0,
                                         way != BUFFER_BARRIER,
                                         &all,
                                         way == BUFFER_BARRIER,
                                         &one};
    if (way == EVENT || way == DEVICE_EVENT) {
        VkEvent event = event_create(t, way == DEVICE_EVENT ? VK_EVENT_CREATE_DEVICE_ONLY_BIT : 0);
        t->vk->CmdSetEvent2(t->cmd, event, &dependency);
        t->vk->CmdWaitEvents2(t->cmd, 1, &event, &dependency);
    } else {
        t->vk->CmdPipelineBarrier2(t->cmd, &dependency);
    }
}

static void expect_filled(struct test *t, struct buffer *buffer)
{
    const uint32_t *words = buffer_read(t, buffer);
    for (uint32_t i = 0; i < WORD_COUNT; i++)
        expect_equal(t, words[i], VALUE, "word %u", i);
}

static void producer_and_consumer(struct test *t)
{
    const enum operation producer = (enum operation)param(t, "producer"),
                         consumer = (enum operation)param(t, "consumer");
    const enum way way = (enum way)param(t, "way");
    struct buffer *source = words_buffer(t), *shared = words_buffer(t), *result = words_buffer(t);
    submit(t);
    move_words(t, FILL, NULL, source);
    submit(t);

    VkCommandBuffer usual = t->cmd;
    VkSemaphore semaphore =
        way == SEMAPHORE ? semaphore_create(t, VK_SEMAPHORE_TYPE_BINARY, 0) : NULL;
    t->cmd = command_buffer_begin(t);
    move_words(t, producer, source, shared);
    if (way == SEMAPHORE)
        submit2(
            t, (VkSemaphoreSubmitInfo){0},
            (VkSemaphoreSubmitInfo){.semaphore = semaphore, .stageMask = scopes[producer].stage},
            command_buffer_begin(t));
    else
        depend(t, way, shared,
               (VkMemoryBarrier2){VK_STRUCTURE_TYPE_MEMORY_BARRIER_2, NULL, scopes[producer].stage,
                                  scopes[producer].write, scopes[consumer].stage,
                                  scopes[consumer].read});
    move_words(t, consumer, shared, result);
    submit2(t, (VkSemaphoreSubmitInfo){.semaphore = semaphore, .stageMask = scopes[consumer].stage},
            (VkSemaphoreSubmitInfo){0}, usual);
    expect_filled(t, result);
}

static const struct variant producers[] = {
    {"fill", FILL}, {"copy", COPY}, {"compute", COMPUTE}, {0}};
static const struct variant consumers[] = {{"copy", COPY}, {"compute", COMPUTE}, {0}};
static const struct variant ways[] = {
    {"memory_barrier", MEMORY_BARRIER}, {"buffer_barrier", BUFFER_BARRIER},
    {"event", EVENT, "events"},         {"device_event", DEVICE_EVENT, "events"},
    {"semaphore", SEMAPHORE},           {0}};

CASE("synchronization2.{way}.{producer}_to_{consumer}", producer_and_consumer,
     .rule = "VkDependencyInfo",
     .axes = {{"way", ways}, {"producer", producers}, {"consumer", consumers}});

static void transition(struct test *t, struct image *image, VkImageLayout from, VkImageLayout to)
{
    const VkImageMemoryBarrier2 change = {VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
                                          NULL,
                                          VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
                                          VK_ACCESS_2_MEMORY_WRITE_BIT,
                                          VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
                                          VK_ACCESS_2_MEMORY_READ_BIT |
                                              VK_ACCESS_2_MEMORY_WRITE_BIT,
                                          from,
                                          to,
                                          VK_QUEUE_FAMILY_IGNORED,
                                          VK_QUEUE_FAMILY_IGNORED,
                                          image->handle,
                                          {format_aspects(image->info.format), 0, 1, 0, 1}};
    t->vk->CmdPipelineBarrier2(t->cmd, &(VkDependencyInfo){VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
                                                           .imageMemoryBarrierCount = 1,
                                                           .pImageMemoryBarriers = &change});
    image->layout = from == to ? image->layout : to;
}

/* The two layouts that fit any format keep the contents. So do equal layouts, whatever they are. */
static void layouts(struct test *t)
{
    const VkFormat format = (VkFormat)param(t, "format");
    const bool is_depth = format == VK_FORMAT_D16_UNORM;
    struct image *image =
        image_create(t, .format = format, .width = 32, .height = 32,
                     .usage = VK_IMAGE_USAGE_SAMPLED_BIT |
                              (is_depth ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT
                                        : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT));
    uint16_t texels[32 * 32];
    for (uint32_t i = 0; i < LENGTH(texels); i++)
        texels[i] = (uint16_t)scramble(i);
    image_write(t, texels, image);
    transition(t, image, image->layout, VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL);
    transition(t, image, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_UNDEFINED);
    transition(t, image, image->layout, VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL);
    expect_bytes(t, image_read_bytes(t, image), texels, sizeof texels, "the texels");
}

static const struct variant formats[] = {
    {"color", VK_FORMAT_R16_UINT}, {"depth", VK_FORMAT_D16_UNORM}, {0}};

CASE("synchronization2.layouts.{format}", layouts, .rule = "VkImageMemoryBarrier2",
     .axes = {{"format", formats}});

static void event_status(struct test *t)
{
    VkEvent event = event_create(t, 0);
    const VkMemoryBarrier2 after_all = {VK_STRUCTURE_TYPE_MEMORY_BARRIER_2,
                                        .srcStageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT};
    t->vk->CmdSetEvent2(
        t->cmd, event,
        &(VkDependencyInfo){VK_STRUCTURE_TYPE_DEPENDENCY_INFO, NULL, 0, 1, &after_all});
    expect_equal(t, VK(t, GetEventStatus, t->device, event), VK_EVENT_RESET,
                 "the status before the submission");
    submit(t);
    expect_equal(t, VK(t, GetEventStatus, t->device, event), VK_EVENT_SET,
                 "the status after vkCmdSetEvent2");
    t->vk->CmdResetEvent2(t->cmd, event, VK_PIPELINE_STAGE_2_NONE);
    submit(t);
    expect_equal(t, VK(t, GetEventStatus, t->device, event), VK_EVENT_RESET,
                 "the status after vkCmdResetEvent2");
}

/* One command waits for two events, each with the dependency of its own buffer. */
static void two_events(struct test *t)
{
    VkEvent events[2];
    VkBufferMemoryBarrier2 barriers[2];
    VkDependencyInfo dependencies[2];
    struct buffer *shared[2], *results[2];
    for (int i = 0; i < 2; i++) {
        shared[i] = words_buffer(t);
        results[i] = words_buffer(t);
        events[i] = event_create(t, 0);
        barriers[i] = (VkBufferMemoryBarrier2){VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER_2,
                                               NULL,
                                               scopes[FILL].stage,
                                               scopes[FILL].write,
                                               scopes[COPY + i].stage,
                                               scopes[COPY + i].read,
                                               .buffer = shared[i]->handle,
                                               .size = VK_WHOLE_SIZE};
        dependencies[i] =
            (VkDependencyInfo){VK_STRUCTURE_TYPE_DEPENDENCY_INFO, .bufferMemoryBarrierCount = 1,
                               .pBufferMemoryBarriers = &barriers[i]};
        move_words(t, FILL, NULL, shared[i]);
        t->vk->CmdSetEvent2(t->cmd, events[i], &dependencies[i]);
    }
    t->vk->CmdWaitEvents2(t->cmd, 2, events, dependencies);
    for (int i = 0; i < 2; i++)
        move_words(t, COPY + i, shared[i], results[i]);
    for (int i = 0; i < 2; i++)
        expect_filled(t, results[i]);
}

static void timestamps(struct test *t)
{
    static const VkPipelineStageFlags2 stages[] = {VK_PIPELINE_STAGE_2_NONE,
                                                   VK_PIPELINE_STAGE_2_CLEAR_BIT,
                                                   VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT};
    const uint32_t bits = t->snapshot->queue_families[t->queue_family].timestampValidBits;
    if (bits == 0)
        test_skip(t, "the queue has no timestamps");
    struct query_pool *pool = query_pool_create(t, VK_QUERY_TYPE_TIMESTAMP, LENGTH(stages), 0);
    for (uint32_t i = 0; i < LENGTH(stages); i++) {
        t->vk->CmdWriteTimestamp2(t->cmd, stages[i], pool->handle, i);
        move_words(t, FILL, NULL, words_buffer(t));
        barrier(t);
    }
    const uint64_t *stamps = query_results(t, pool, 0, VK_QUERY_RESULT_64_BIT),
                   mask = UINT64_MAX >> (64 - MIN(bits, 64));
    for (size_t i = 1; i < LENGTH(stages); i++)
        expect(t, ((stamps[i] - stamps[i - 1]) & mask) <= mask / 2,
               "timestamp %zu, %" PRIu64 ", is before the one before it, %" PRIu64, i, stamps[i],
               stamps[i - 1]);
}

/* Two batches in one call, the second with two command buffers, and a fence after them. */
static void batches(struct test *t)
{
    struct buffer *words = buffer_create(t, .size = 16);
    buffer_write(t, words, 0, &(uint32_t){VALUE}, 4);
    submit(t);
    VkCommandBuffer usual = t->cmd;
    VkCommandBufferSubmitInfo commands[3];
    for (size_t i = 0; i < LENGTH(commands); i++) {
        commands[i] = (VkCommandBufferSubmitInfo){VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO,
                                                  NULL, t->cmd = command_buffer_begin(t)};
        t->vk->CmdCopyBuffer(t->cmd, words->handle, words->handle, 1,
                             &(VkBufferCopy){4 * i, 4 * i + 4, 4});
        barrier(t);
        VK(t, EndCommandBuffer, t->cmd);
    }
    t->cmd = usual;
    const VkSemaphoreSubmitInfo link = {VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO, NULL,
                                        semaphore_create(t, VK_SEMAPHORE_TYPE_TIMELINE, 1),
                                        1ULL << 30, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT};
    const VkSubmitInfo2 submits[] = {
        {VK_STRUCTURE_TYPE_SUBMIT_INFO_2, NULL, 0, 0, NULL, 1, commands, 1, &link},
        {VK_STRUCTURE_TYPE_SUBMIT_INFO_2, NULL, 0, 1, &link, 2, commands + 1}};
    VkFence fence;
    VK(t, CreateFence, t->device, &(VkFenceCreateInfo){VK_STRUCTURE_TYPE_FENCE_CREATE_INFO}, NULL,
       &fence);
    DESTROY_LATER(t, DestroyFence, fence);
    VK(t, QueueSubmit2, t->queue, LENGTH(submits), submits, fence);

    expect_words(t, buffer_read(t, words), (uint32_t[]){VALUE, VALUE, VALUE, VALUE}, 4,
                 "the word passed along");
    expect_equal(t, VK(t, GetFenceStatus, t->device, fence), VK_SUCCESS,
                 "the fence's status once the queue is idle");
    uint64_t value;
    VK(t, GetSemaphoreCounterValue, t->device, link.semaphore, &value);
    expect_equal(t, value, link.value, "the semaphore's value");
}

CASE("synchronization2.event_status", event_status, .rule = "vkCmdSetEvent2", .needs = "events");
CASE("synchronization2.two_events", two_events, .rule = "vkCmdWaitEvents2", .needs = "events");
CASE("synchronization2.timestamps", timestamps, .rule = "vkCmdWriteTimestamp2");
CASE("synchronization2.batches", batches, .rule = "vkQueueSubmit2", .needs = "timelineSemaphore");
