/* inheritedQueries: work in a secondary command buffer counts towards the primary's active query.
 */
#include "cases/queries/statistics.h"

/* Two secondaries, each of which draws a rectangle of that width and 3 rows. */
static void execute_rectangles(struct test *t, struct pass *pass, VkQueryControlFlags flags,
                               float width)
{
    pass_begin_for_secondaries(t, pass);
    for (int i = 0; i < 2; i++) {
        VkCommandBuffer primary = secondary_begin(
            t, pass, .inherit = {.occlusionQueryEnable = true, .queryFlags = flags});
        pipeline_bind(t, canvas_pipeline(t, pass));
        canvas_rectangle(t, pass, (struct canvas_vertex){0, 0, 0, WHITE},
                         (struct canvas_vertex){width, 3});
        secondary_execute(t, primary);
    }
    pass_end(t, pass);
}

static void occlusion(struct test *t)
{
    const VkQueryControlFlags flags = (VkQueryControlFlags)param(t, "precision");
    struct query_pool *pool = query_pool_create(t, VK_QUERY_TYPE_OCCLUSION, 2, 0);
    struct pass *pass = zigzag_pass(t);
    for (uint32_t query = 0; query < pool->count; query++) {
        /* A secondary that could inherit a query may also run without one. */
        execute_rectangles(t, pass, flags, 5);
        t->vk->CmdBeginQuery(t->cmd, pool->handle, query, flags);
        execute_rectangles(t, pass, flags, query ? 0 : 7);
        t->vk->CmdEndQuery(t->cmd, pool->handle, query);
    }
    const uint64_t *counts = query_results(t, pool, 0, VK_QUERY_RESULT_64_BIT);
    if (flags)
        expect_samples_of_passes(t, counts[0], 2 * 7 * 3, "two secondaries");
    else
        expect(t, counts[0] != 0, "the count of two secondaries is 0");
    expect_samples_of_passes(t, counts[1], 0, "two secondaries that cover nothing");
}

static void statistics(struct test *t)
{
    struct query_pool *pool =
        query_pool_create(t, VK_QUERY_TYPE_PIPELINE_STATISTICS, 1, ALL_STATISTICS);
    struct pass *pass = zigzag_pass(t);
    t->vk->CmdBeginQuery(t->cmd, pool->handle, 0, 0);

    pass_begin_for_secondaries(t, pass);
    VkCommandBuffer primary =
        secondary_begin(t, pass, .inherit.pipelineStatistics = ALL_STATISTICS);
    pipeline_bind(t, canvas_pipeline(t, pass));
    zigzag_draw(t, pass);
    secondary_execute(t, primary);
    pass_end(t, pass);

    dispatch(t, counting_pipeline(t), 2, 1, 1);
    primary = secondary_begin(t, .inherit.pipelineStatistics = ALL_STATISTICS);
    dispatch(t, counting_pipeline(t), 9, 1, 1);
    secondary_execute(t, primary);
    t->vk->CmdEndQuery(t->cmd, pool->handle, 0);

    struct counters expected = zigzag_triangles;
    expected.least[COMPUTE_SHADERS] = (2 + 9) * COUNTING_GROUP;
    expect_counters(t, query_results(t, pool, 0, 0), ALL_STATISTICS, expected);
}

static const struct variant precisions[] = {
    {"imprecise", 0}, {"precise", VK_QUERY_CONTROL_PRECISE_BIT, "occlusionQueryPrecise"}, {0}};

CASE("inheritedQueries.occlusion.{precision}", occlusion, .rule = "VkCommandBufferInheritanceInfo",
     .axes = {{"precision", precisions}}, .never_run = true);
CASE("inheritedQueries.statistics", statistics, .rule = "VkCommandBufferInheritanceInfo",
     .needs = "pipelineStatisticsQuery", .never_run = true);
