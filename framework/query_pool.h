/* Query pools, and each way to read their results. */
#pragma once

#include "framework/test.h"

struct query_pool {
    VkQueryPool handle;
    uint32_t count, values_per_query;
};

/* Records a reset of all its queries. */
struct query_pool *query_pool_create(struct test *t, VkQueryType type, uint32_t count,
                                     VkQueryPipelineStatisticFlags statistics);

/* A VkQueryResultFlags, with this bit added to go through vkCmdCopyQueryPoolResults. */
#define READ_BY_COPY 0x1000

/* Variants for an axis of such values. */
extern const struct variant query_readings[];

/* Submits, and returns the values of queries `first` and up, which must all have ended. Checks
 * their availability, and that nothing is written between them. */
const uint64_t *query_results(struct test *t, const struct query_pool *pool, uint32_t first,
                              uint32_t reading);
