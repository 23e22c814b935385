/* events, which a portability device may lack. */
#include "framework/vkfeat.h"

static void expect_status(struct test *t, VkEvent event, VkResult expected, const char *after)
{
    const VkResult status = VK(t, GetEventStatus, t->device, event);
    expect(t, status == expected, "after %s, the status is %s", after,
           enum_name("VkResult", status));
}

static void status(struct test *t)
{
    VkEvent event = event_create(t, 0), other = event_create(t, 0);
    expect_status(t, event, VK_EVENT_RESET, "creation");
    VK(t, SetEvent, t->device, event);
    expect_status(t, event, VK_EVENT_SET, "vkSetEvent");
    t->vk->CmdResetEvent(t->cmd, event, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT);
    submit(t);
    expect_status(t, event, VK_EVENT_RESET, "vkCmdResetEvent");
    t->vk->CmdSetEvent(t->cmd, event, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT);
    submit(t);
    expect_status(t, event, VK_EVENT_SET, "vkCmdSetEvent");
    expect_status(t, other, VK_EVENT_RESET, "setting another event");
    VK(t, ResetEvent, t->device, event);
    expect_status(t, event, VK_EVENT_RESET, "vkResetEvent");
}

static void orders_work(struct test *t)
{
    enum { SIZE = 1 << 20 };
    struct buffer *buffer = buffer_create(t, .size = 2 * SIZE);
    const VkEvent events[] = {event_create(t, 0), event_create(t, 0)};
    VK(t, SetEvent, t->device, events[1]);
    t->vk->CmdFillBuffer(t->cmd, buffer->handle, 0, SIZE, 7);
    t->vk->CmdSetEvent(t->cmd, events[0], VK_PIPELINE_STAGE_TRANSFER_BIT);
    t->vk->CmdWaitEvents(
        t->cmd, 2, events, VK_PIPELINE_STAGE_TRANSFER_BIT | VK_PIPELINE_STAGE_HOST_BIT,
        VK_PIPELINE_STAGE_TRANSFER_BIT, 1,
        &(VkMemoryBarrier){VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL, VK_ACCESS_TRANSFER_WRITE_BIT,
                           VK_ACCESS_TRANSFER_READ_BIT},
        0, NULL, 0, NULL);
    t->vk->CmdCopyBuffer(t->cmd, buffer->handle, buffer->handle, 1, &(VkBufferCopy){0, SIZE, SIZE});
    const uint32_t *words = buffer_read_range(t, buffer, SIZE, SIZE);
    for (uint32_t i = 0; i < SIZE / 4; i++)
        expect_equal(t, words[i], 7, "copied word %u", i);
}

CASE("events.status", status, .rule = "synchronization-events");
CASE("events.order", orders_work, .rule = "vkCmdWaitEvents");
