#include "framework/submit.h"

#include "framework/memory.h"
#include "framework/state.h"

VkCommandBuffer command_buffer_allocate(struct test *t, VkCommandBufferLevel level)
{
    VkCommandBuffer cmd;
    VK(t, AllocateCommandBuffers, t->device,
       &(VkCommandBufferAllocateInfo){VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, NULL,
                                      t->state->command_pool, level, 1},
       &cmd);
    return cmd;
}

VkCommandBuffer command_buffer_begin(struct test *t)
{
    VkCommandBuffer cmd = command_buffer_allocate(t, VK_COMMAND_BUFFER_LEVEL_PRIMARY);
    VK(t, BeginCommandBuffer, cmd,
       &(VkCommandBufferBeginInfo){VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                   .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT});
    return cmd;
}

void recording_start(struct test *t)
{
    if (!t->state->command_pool) {
        VK(t, CreateCommandPool, t->device,
           &(VkCommandPoolCreateInfo){VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                      .queueFamilyIndex = t->queue_family},
           NULL, &t->state->command_pool);
        DESTROY_LATER(t, DestroyCommandPool, t->state->command_pool);
    }
    t->state->setup_cmd = command_buffer_begin(t);
    t->cmd = command_buffer_begin(t);
}

static void make_writes_visible(struct test *t, VkCommandBuffer cmd, VkPipelineStageFlags stages,
                                VkAccessFlags accesses)
{
    const VkMemoryBarrier dependency = {VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL,
                                        VK_ACCESS_MEMORY_WRITE_BIT, accesses};
    t->vk->CmdPipelineBarrier(cmd, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, stages, 0, 1, &dependency, 0,
                              NULL, 0, NULL);
}

void barrier_in(struct test *t, VkCommandBuffer cmd)
{
    make_writes_visible(t, cmd, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                        VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT);
}

void require_no_open_pass(struct test *t, const char *operation)
{
    if (t->state->open_pass)
        test_error(t, "%s is not allowed between pass_begin and pass_end", operation);
}

void barrier(struct test *t)
{
    require_no_open_pass(t, "a barrier, transfer, dispatch or submission");
    barrier_in(t, t->cmd);
}

void submit_described(struct test *t, const struct submit_desc *desc)
{
    barrier_in(t, t->state->setup_cmd);
    barrier(t);
    make_writes_visible(t, t->cmd, VK_PIPELINE_STAGE_HOST_BIT,
                        VK_ACCESS_HOST_READ_BIT | VK_ACCESS_HOST_WRITE_BIT);
    const VkCommandBuffer cmds[] = {t->state->setup_cmd, t->cmd};
    for (size_t i = 0; i < LENGTH(cmds); i++)
        VK(t, EndCommandBuffer, cmds[i]);

    const VkSubmitInfo info = {
        VK_STRUCTURE_TYPE_SUBMIT_INFO,
        desc->next,
        .waitSemaphoreCount = desc->wait ? 1 : 0,
        .pWaitSemaphores = &desc->wait,
        .pWaitDstStageMask = &(VkPipelineStageFlags){VK_PIPELINE_STAGE_ALL_COMMANDS_BIT},
        .commandBufferCount = LENGTH(cmds),
        .pCommandBuffers = cmds,
        .signalSemaphoreCount = desc->signal ? 1 : 0,
        .pSignalSemaphores = &desc->signal,
    };
    if (!desc->leaves_mappings)
        flush_mapped_memory(t);
    t->state->outcome->submissions++;
    VK(t, QueueSubmit, t->queue, 1, &info, VK_NULL_HANDLE);
    if (!desc->returns_at_once)
        VK(t, QueueWaitIdle, t->queue);
    if (!desc->leaves_mappings && !desc->returns_at_once)
        invalidate_mapped_memory(t);
    recording_start(t);
}

VkSemaphore semaphore_create(struct test *t, VkSemaphoreType type, uint64_t initial_value)
{
    const VkSemaphoreTypeCreateInfo timeline = {VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO, NULL,
                                                type, initial_value};
    VkSemaphore semaphore;
    VK(t, CreateSemaphore, t->device,
       &(VkSemaphoreCreateInfo){VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO,
                                type == VK_SEMAPHORE_TYPE_TIMELINE ? &timeline : NULL},
       NULL, &semaphore);
    DESTROY_LATER(t, DestroySemaphore, semaphore);
    return semaphore;
}

VkEvent event_create(struct test *t, VkEventCreateFlags flags)
{
    VkEvent event;
    VK(t, CreateEvent, t->device,
       &(VkEventCreateInfo){VK_STRUCTURE_TYPE_EVENT_CREATE_INFO, NULL, flags}, NULL, &event);
    DESTROY_LATER(t, DestroyEvent, event);
    return event;
}
