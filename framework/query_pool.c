#include "framework/query_pool.h"

#include <string.h>

#include "framework/buffer.h"
#include "framework/expect.h"
#include "framework/submit.h"

#define COPY_OFFSET 24

const struct variant query_readings[] = {
    {"get32", 0},
    {"get64", VK_QUERY_RESULT_64_BIT},
    {"get32_availability", VK_QUERY_RESULT_WITH_AVAILABILITY_BIT},
    {"get64_partial",
     VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_PARTIAL_BIT | VK_QUERY_RESULT_WITH_AVAILABILITY_BIT},
    {"copy32", READ_BY_COPY},
    {"copy64", READ_BY_COPY | VK_QUERY_RESULT_64_BIT},
    {"copy32_availability", READ_BY_COPY | VK_QUERY_RESULT_WITH_AVAILABILITY_BIT},
    {"copy64_availability",
     READ_BY_COPY | VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WITH_AVAILABILITY_BIT},
    {0},
};

struct query_pool *query_pool_create(struct test *t, VkQueryType type, uint32_t count,
                                     VkQueryPipelineStatisticFlags statistics)
{
    struct query_pool *pool = NEW(t, struct query_pool, 1);
    pool->count = count;
    pool->values_per_query = statistics ? (uint32_t)__builtin_popcount(statistics) : 1;
    if (type == VK_QUERY_TYPE_TRANSFORM_FEEDBACK_STREAM_EXT)
        pool->values_per_query = 2;
    VK(t, CreateQueryPool, t->device,
       &(VkQueryPoolCreateInfo){VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO, NULL, 0, type, count,
                                statistics},
       NULL, &pool->handle);
    DESTROY_LATER(t, DestroyQueryPool, pool->handle);
    t->vk->CmdResetQueryPool(t->cmd, pool->handle, 0, count);
    return pool;
}

static const uint8_t *read_raw(struct test *t, const struct query_pool *pool, uint32_t first,
                               uint32_t reading, size_t stride)
{
    const uint32_t count = pool->count - first;
    const VkQueryResultFlags flags = reading & ~READ_BY_COPY;
    if (reading & READ_BY_COPY) {
        struct buffer *buffer = buffer_create(t, .size = COPY_OFFSET + count * stride);
        barrier(t);
        t->vk->CmdCopyQueryPoolResults(t->cmd, pool->handle, first, count, buffer->handle,
                                       COPY_OFFSET, stride, flags | VK_QUERY_RESULT_WAIT_BIT);
        return (const uint8_t *)buffer_read(t, buffer) + COPY_OFFSET;
    }
    uint32_t *words = NEW(t, uint32_t, count * stride / 4);
    for (size_t i = 0; i < count * stride / 4; i++)
        words[i] = POISON;
    /* The queue is idle, so the results are there. Waiting would hang on a driver that lost them.
     */
    submit(t);
    if (VK(t, GetQueryPoolResults, t->device, pool->handle, first, count, count * stride, words,
           stride, flags) != VK_SUCCESS)
        test_fail(t,
                  "the queries have ended and the queue is idle, but their results are not ready");
    return (const uint8_t *)words;
}

const uint64_t *query_results(struct test *t, const struct query_pool *pool, uint32_t first,
                              uint32_t reading)
{
    const uint32_t values = pool->values_per_query;
    const bool with_availability = reading & VK_QUERY_RESULT_WITH_AVAILABILITY_BIT;
    const size_t size = reading & VK_QUERY_RESULT_64_BIT ? 8 : 4;
    const size_t stride = (values + with_availability + 1) * size;
    const uint8_t *bytes = read_raw(t, pool, first, reading, stride);

    uint64_t *results = NEW(t, uint64_t, (pool->count - first) * values);
    for (uint32_t query = 0; query < pool->count - first; query++, bytes += stride) {
        uint64_t available = 0;
        for (uint32_t i = 0; i < values; i++)
            memcpy(&results[query * values + i], bytes + i * size, size);
        memcpy(&available, bytes + values * size, size);
        if (with_availability)
            expect(t, available && (uint32_t)available != POISON,
                   "query %u is not marked available", first + query);
        expect_bytes(t, bytes + stride - size, (uint32_t[]){POISON, POISON}, size,
                     "the gap after query %u", first + query);
    }
    return results;
}
