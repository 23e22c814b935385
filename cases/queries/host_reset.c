/* hostQueryReset: vkResetQueryPool makes exactly its range unavailable and ready for use. */
#include "framework/vkfeat.h"

#define QUERIES 70

static void use_queries(struct test *t, const struct query_pool *pool, uint32_t first,
                        uint32_t count, bool draws)
{
    const bool is_timestamp = param(t, "type") == VK_QUERY_TYPE_TIMESTAMP;
    struct pass *pass = pass_create(t, .width = 2, .color = {{VK_FORMAT_R8_UNORM}});
    pass_begin(t, pass);
    pipeline_bind(t, canvas_pipeline(t, pass));
    for (uint32_t query = first; query < first + count; query++) {
        if (is_timestamp) {
            t->vk->CmdWriteTimestamp(t->cmd, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, pool->handle,
                                     query);
            continue;
        }
        t->vk->CmdBeginQuery(t->cmd, pool->handle, query, 0);
        if (draws)
            canvas_rectangle(t, pass, (struct canvas_vertex){0, 0, 0, WHITE},
                             (struct canvas_vertex){2, 1});
        t->vk->CmdEndQuery(t->cmd, pool->handle, query);
    }
    pass_end(t, pass);
    submit(t);
}

static void resets_a_range(struct test *t)
{
    const VkQueryType type = (VkQueryType)param(t, "type");
    if (type == VK_QUERY_TYPE_TIMESTAMP &&
        !t->snapshot->queue_families[t->queue_family].timestampValidBits)
        test_skip(t, "the queue has no timestamps");
    static const uint32_t ranges[][2] = {{0, QUERIES}, {0, 1}, {3, 62}, {QUERIES - 1, 1}};
    struct query_pool *pool = query_pool_create(t, type, QUERIES, 0);
    for (size_t r = 0; r < LENGTH(ranges); r++) {
        const uint32_t first = ranges[r][0], count = ranges[r][1];
        test_doing(t, "after a reset of %u queries from %u", count, first);
        submit(t);
        t->vk->ResetQueryPool(t->device, pool->handle, 0, QUERIES);
        use_queries(t, pool, 0, QUERIES, true);
        t->vk->ResetQueryPool(t->device, pool->handle, first, count);

        uint32_t results[QUERIES][2];
        expect_equal(t,
                     VK(t, GetQueryPoolResults, t->device, pool->handle, 0, QUERIES, sizeof results,
                        results, sizeof results[0], VK_QUERY_RESULT_WITH_AVAILABILITY_BIT),
                     VK_NOT_READY, "the result of vkGetQueryPoolResults");
        for (uint32_t i = 0; i < QUERIES; i++)
            expect_equal(t, results[i][1] != 0, i - first >= count, "the availability of query %u",
                         i);

        use_queries(t, pool, first, count, false);
        const uint64_t *values = query_results(t, pool, 0, 0);
        for (uint32_t i = 0; type == VK_QUERY_TYPE_OCCLUSION && i < QUERIES; i++)
            expect_equal(t, values[i] != 0, i - first >= count,
                         "with the range used again for no draw, whether query %u has samples", i);
    }
}

static const struct variant types[] = {
    {"occlusion", VK_QUERY_TYPE_OCCLUSION}, {"timestamp", VK_QUERY_TYPE_TIMESTAMP}, {0}};

CASE("hostQueryReset.{type}", resets_a_range, .rule = "vkResetQueryPool",
     .axes = {{"type", types}});
