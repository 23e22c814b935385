/* Broken semaphores, events, submissions and host resets. */
#include "tests/layer/fault.h"

HOOK(GetSemaphoreCounterValue, low_word_only)
{
    const VkResult result = PASS_ON(GetSemaphoreCounterValue);
    *pValue &= UINT32_MAX;
    return result;
}
FAULT("timelineSemaphore.counter_has_32_bits", .hooks.GetSemaphoreCounterValue = low_word_only,
      .filter = "*.host.*");
ARGUMENT_FAULT("timelineSemaphore.any_means_all", WaitSemaphores, EDIT(pWaitInfo)->flags = 0,
               .filter = "*.any_or_all");

HOOK(QueueSubmit, waits_one_short)
{
    for (EDIT_EACH(submit, pSubmits, submitCount)) {
        VkTimelineSemaphoreSubmitInfo *values = EDIT_CHAINED(submit, VkTimelineSemaphoreSubmitInfo);
        if (values)
            for (EDIT_EACH(value, values->pWaitSemaphoreValues, values->waitSemaphoreValueCount))
                *value -= *value > 0;
    }
    return PASS_ON(QueueSubmit);
}
FAULT("timelineSemaphore.queue_waits_one_short", .hooks.QueueSubmit = waits_one_short,
      .filter = "*.wait_before_signal.from_0");

TWEAK(QueueSubmit2, first_buffer_only,
      for (EDIT_EACH(submit, pSubmits, submitCount))
          submit->commandBufferInfoCount = MIN(submit->commandBufferInfoCount, 1));
FAULT("synchronization2.first_command_buffer_only", .hooks.QueueSubmit2 = first_buffer_only,
      .filter = "*.batches");
FAULT("synchronization2.event_not_reset", .drops = "CmdResetEvent2", .filter = "*.event_status");
FAULT("synchronization2.timestamp_not_written", .drops = "CmdWriteTimestamp2",
      .filter = "*.timestamps");

FAULT("events.not_reset_by_the_device", .drops = "CmdResetEvent", .filter = "*.status");
FAULT("events.not_reset_by_the_host", .drops = "ResetEvent", .filter = "*.status");

ARGUMENT_FAULT("hostQueryReset.first_query_ignored", ResetQueryPool, firstQuery = 0,
               .filter = "*.occlusion");
ARGUMENT_FAULT("hostQueryReset.at_most_64", ResetQueryPool, queryCount = MIN(queryCount, 64),
               .filter = "*.timestamp");

HOOK(WaitSemaphores, wakes_at_any_signal)
{
    VkSemaphoreWaitInfo *info = EDIT(pWaitInfo);
    uint64_t now;
    next.GetSemaphoreCounterValue(device, info->pSemaphores[0], &now);
    if (timeout > 1000000000)
        for (EDIT_EACH(value, info->pValues, info->semaphoreCount))
            *value = MIN(*value, now + 1);
    return PASS_ON(WaitSemaphores);
}
FAULT("timelineSemaphore.wakes_at_any_signal", .hooks.WaitSemaphores = wakes_at_any_signal,
      .filter = "*.threads");
