/* timelineSemaphore: a 64-bit counter that the host and the queue both signal and wait for. */
#include <threads.h>

#include "framework/vkfeat.h"

#define LONG_WAIT 20000000000ULL /* nanoseconds */
#define SHORT_WAIT 20000000ULL

static VkSemaphore timeline(struct test *t, uint64_t value)
{
    return semaphore_create(t, VK_SEMAPHORE_TYPE_TIMELINE, value);
}

static uint64_t counter(struct test *t, VkSemaphore semaphore)
{
    uint64_t value;
    VK(t, GetSemaphoreCounterValue, t->device, semaphore, &value);
    return value;
}

static void signal_on_host(struct test *t, VkSemaphore semaphore, uint64_t value)
{
    VK(t, SignalSemaphore, t->device,
       &(VkSemaphoreSignalInfo){VK_STRUCTURE_TYPE_SEMAPHORE_SIGNAL_INFO, NULL, semaphore, value});
}

static bool wait_ends(struct test *t, VkSemaphoreWaitFlags flags, uint32_t count,
                      const VkSemaphore *semaphores, const uint64_t *values, uint64_t timeout)
{
    const VkResult result = VK(t, WaitSemaphores, t->device,
                               &(VkSemaphoreWaitInfo){VK_STRUCTURE_TYPE_SEMAPHORE_WAIT_INFO, NULL,
                                                      flags, count, semaphores, values},
                               timeout);
    expect(t, result == VK_SUCCESS || result == VK_TIMEOUT, "vkWaitSemaphores returned %s",
           enum_name("VkResult", result));
    return result == VK_SUCCESS;
}

static bool is_reached(struct test *t, VkSemaphore semaphore, uint64_t value, uint64_t timeout)
{
    return wait_ends(t, 0, 1, &semaphore, &value, timeout);
}

/* Submits without waiting. A binary semaphore ignores its value. */
static void submit_between(struct test *t, VkSemaphore wait, uint64_t wait_value,
                           VkSemaphore signal, uint64_t signal_value)
{
    submit_with(t, .wait = wait, .signal = signal, .returns_at_once = true,
                .next = &(VkTimelineSemaphoreSubmitInfo){
                    VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO, NULL, wait != NULL,
                    &wait_value, signal != NULL, &signal_value});
}

static void on_the_host(struct test *t)
{
    const uint64_t start = (uint64_t)param(t, "start");
    VkSemaphore semaphore = timeline(t, start);
    expect_equal(t, counter(t, semaphore), start, "the initial value");
    signal_on_host(t, semaphore, start + 10);
    expect_equal(t, counter(t, semaphore), start + 10, "the value after a signal");
    for (uint64_t step = 0; step <= 12; step++)
        expect_equal(t, is_reached(t, semaphore, start + step, step == 12 ? SHORT_WAIT : 0),
                     step <= 10, "at %" PRIu64 ", whether a wait for %" PRIu64 " ends", start + 10,
                     start + step);
}

static void any_or_all(struct test *t)
{
    const VkSemaphore semaphores[] = {timeline(t, 4), timeline(t, 4), timeline(t, 4)};
    for (uint32_t reached = 0; reached < 8; reached++) {
        const uint64_t values[] = {reached & 1 ? 4 : 5, reached & 2 ? 3 : 5, reached & 4 ? 0 : 9};
        for (VkSemaphoreWaitFlags any = 0; any <= VK_SEMAPHORE_WAIT_ANY_BIT; any++)
            expect_equal(t, wait_ends(t, any, 3, semaphores, values, 0),
                         any ? reached != 0 : reached == 7,
                         "with the mask 0x%x of semaphores reached, whether a wait for %s ends",
                         reached, any ? "any" : "all");
    }
}

struct waiter {
    struct test *t;
    VkSemaphoreWaitInfo info;
    VkResult result;
    uint64_t value_after;
};

/* Must not end the case, which belongs to the other thread. */
static int wait_in_thread(void *data)
{
    struct waiter *waiter = data;
    struct test *t = waiter->t;
    waiter->result = t->vk->WaitSemaphores(t->device, &waiter->info, LONG_WAIT);
    return t->vk->GetSemaphoreCounterValue(t->device, waiter->info.pSemaphores[0],
                                           &waiter->value_after);
}

/* Each thread sleeps until its own value, and a signal of a smaller one does not wake it. */
static void threads_wake(struct test *t)
{
    VkSemaphore semaphore = timeline(t, 1);
    const uint64_t values[] = {3, 3, 5};
    struct waiter waiters[LENGTH(values)];
    thrd_t threads[LENGTH(values)];
    size_t started = 0;
    for (; started < LENGTH(values); started++) {
        waiters[started] = (struct waiter){
            t, {VK_STRUCTURE_TYPE_SEMAPHORE_WAIT_INFO, NULL, 0, 1, &semaphore, &values[started]}};
        if (thrd_create(&threads[started], wait_in_thread, &waiters[started]) != thrd_success)
            break;
    }
    VkResult signalled = VK_SUCCESS;
    for (uint64_t value = 2; value <= 6 && signalled == VK_SUCCESS; value += 2) {
        thrd_sleep(&(struct timespec){.tv_nsec = SHORT_WAIT / 2}, NULL);
        signalled = t->vk->SignalSemaphore(
            t->device, &(VkSemaphoreSignalInfo){VK_STRUCTURE_TYPE_SEMAPHORE_SIGNAL_INFO, NULL,
                                                semaphore, value});
    }
    for (size_t i = 0; i < started; i++)
        thrd_join(threads[i], NULL);
    check_result(t, signalled, "vkSignalSemaphore");
    if (started < LENGTH(values))
        test_skip(t, "not tested: the system gave no more threads");
    for (size_t i = 0; i < started; i++) {
        expect_equal(t, check_result(t, waiters[i].result, "vkWaitSemaphores"), VK_SUCCESS,
                     "the result of the wait for %" PRIu64, values[i]);
        expect_between(t, (double)waiters[i].value_after, (double)values[i], 6,
                       "the value after the wait for %" PRIu64, values[i]);
    }
}

/* The work is submitted before its signal, and copies what the host writes in between. A smaller
 * value does not release it; a larger one does. */
static void wait_before_signal(struct test *t)
{
    const uint64_t start = (uint64_t)param(t, "start");
    VkSemaphore gate = timeline(t, start), done = timeline(t, start);
    struct buffer *source = buffer_create(t, .size = 4, .on_host = true),
                  *copy = buffer_create(t, .size = 4);
    submit(t);
    t->vk->CmdPipelineBarrier(
        t->cmd, VK_PIPELINE_STAGE_HOST_BIT, VK_PIPELINE_STAGE_TRANSFER_BIT, 0, 1,
        &(VkMemoryBarrier){VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL, VK_ACCESS_HOST_WRITE_BIT,
                           VK_ACCESS_TRANSFER_READ_BIT},
        0, NULL, 0, NULL);
    t->vk->CmdCopyBuffer(t->cmd, source->handle, copy->handle, 1, &(VkBufferCopy){0, 0, 4});
    submit_between(t, gate, start + 8, done, start + 9);

    signal_on_host(t, gate, start + 7);
    expect(t, !is_reached(t, done, start + 1, SHORT_WAIT),
           "the submission ended before its wait was satisfied");
    *(uint32_t *)source->mapped = 42;
    flush_mapped_memory(t);
    signal_on_host(t, gate, start + 20);
    expect(t, is_reached(t, done, start + 9, LONG_WAIT),
           "the submission did not end after its wait was satisfied");
    expect_equal(t, counter(t, done), start + 9, "the value that the submission signalled");
    expect_equal(t, counter(t, gate), start + 20, "the value that the submission waited on");
    expect_equal(t, *(uint32_t *)buffer_read(t, copy), 42, "the copied word");
}

/* A chain of submissions, each of which copies a word one place on. One value is waited for twice,
 * and one link is a binary semaphore. */
static void on_the_queue(struct test *t)
{
    const uint64_t start = (uint64_t)param(t, "start");
    VkSemaphore chain = timeline(t, start),
                binary = semaphore_create(t, VK_SEMAPHORE_TYPE_BINARY, 0);
    const struct {
        VkSemaphore wait;
        uint64_t waited;
        VkSemaphore signal;
        uint64_t signalled;
    } links[] = {
        {chain, 0, chain, 3}, {chain, 3, chain, 6}, {chain, 3, binary, 1}, {binary, 99, chain, 11}};
    struct buffer *words = buffer_create(t, .size = 4 * (LENGTH(links) + 1));
    buffer_write(t, words, 0, &(uint32_t){7}, 4);
    for (size_t i = 0; i < LENGTH(links); i++) {
        t->vk->CmdCopyBuffer(t->cmd, words->handle, words->handle, 1,
                             &(VkBufferCopy){4 * i, 4 * i + 4, 4});
        submit_between(t, links[i].wait, start + links[i].waited, links[i].signal,
                       start + links[i].signalled);
    }
    expect(t, is_reached(t, chain, start + 11, LONG_WAIT), "the last signal did not come");
    expect_equal(t, counter(t, chain), start + 11, "the last value");
    expect_words(t, buffer_read(t, words), (uint32_t[]){7, 7, 7, 7, 7}, 5, "the word passed along");
}

/* Each case steps over the power of two that its variant names. */
static const struct variant starts[] = {{"from_0", 0},
                                        {"past_31_bits", INT32_MAX - 4},
                                        {"past_32_bits", UINT32_MAX - 4},
                                        {"past_63_bits", INT64_MAX - 4},
                                        {0}};

CASE("timelineSemaphore.host.{start}", on_the_host, .rule = "vkWaitSemaphores",
     .axes = {{"start", starts}});
CASE("timelineSemaphore.any_or_all", any_or_all, .rule = "VkSemaphoreWaitFlagBits");
CASE("timelineSemaphore.wait_before_signal.{start}", wait_before_signal,
     .rule = "synchronization-semaphores-waiting", .axes = {{"start", starts}});
CASE("timelineSemaphore.queue.{start}", on_the_queue, .rule = "VkTimelineSemaphoreSubmitInfo",
     .axes = {{"start", starts}});
CASE("timelineSemaphore.threads", threads_wake, .rule = "vkWaitSemaphores");
