/* Timestamps, and the distance between timeline semaphore values. */
#include "cases/limits/reach.h"
#include "framework/os.h"

/* Scheduling is unspecified, so the device's time can only be bounded by the host's. */
static void timestamps(struct test *t)
{
    const uint32_t bits = t->snapshot->queue_families[t->queue_family].timestampValidBits;
    if (bits == 0)
        test_skip(t, "the queue has no timestamps");
    const uint64_t mask = UINT64_MAX >> (64 - MIN(bits, 64));
    struct query_pool *pool = query_pool_create(t, VK_QUERY_TYPE_TIMESTAMP, 2, 0);
    struct buffer *work = bare_buffer(t, 16 << 20, 0);
    t->vk->CmdWriteTimestamp(t->cmd, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, pool->handle, 0);
    t->vk->CmdFillBuffer(t->cmd, work->handle, 0, work->size, 1);
    t->vk->CmdWriteTimestamp(t->cmd, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, pool->handle, 1);

    const double start = os_seconds();
    const uint64_t *stamps = query_results(t, pool, 0, VK_QUERY_RESULT_64_BIT);
    const double on_host = os_seconds() - start;
    expect_equal(t, (stamps[0] | stamps[1]) & ~mask, 0, "what lies above the %u valid bits", bits);
    expect_between(t, (double)((stamps[1] - stamps[0]) & mask) * t->limits->timestampPeriod / 1e9,
                   0, 2 * on_host + 0.001,
                   "the seconds between two timestamps of a submission that took %g", on_host);
}

REACH("timestampPeriod", "", timestamps);

static void timeline_difference(struct test *t)
{
    const VkPhysicalDeviceTimelineSemaphoreProperties *limits =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TIMELINE_SEMAPHORE_PROPERTIES);
    const uint64_t start = 5,
                   far = start + reach(t, limits->maxTimelineSemaphoreValueDifference,
                                       UINT64_MAX - start, "the largest value that exists");
    VkSemaphore semaphore = semaphore_create(t, VK_SEMAPHORE_TYPE_TIMELINE, start);

    const VkSemaphoreWaitInfo wait = {
        VK_STRUCTURE_TYPE_SEMAPHORE_WAIT_INFO, NULL, 0, 1, &semaphore, &far};
    expect(t, VK(t, WaitSemaphores, t->device, &wait, 0) == VK_TIMEOUT,
           "a wait for %" PRIu64 " succeeds at %" PRIu64, far, start);
    struct buffer *work = buffer_create(t, .size = 4);
    submit_with(t, .signal = semaphore,
                .next = &(VkTimelineSemaphoreSubmitInfo){
                    VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO, NULL, 0, NULL, 1, &far});
    uint64_t value;
    VK(t, GetSemaphoreCounterValue, t->device, semaphore, &value);
    expect_equal(t, value, far, "the semaphore's value");
    expect_equal(t, *(uint32_t *)buffer_read(t, work), POISON,
                 "what the signalling submission wrote");
}

REACH("maxTimelineSemaphoreValueDifference", "", timeline_difference, .needs = "timelineSemaphore");
