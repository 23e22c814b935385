/* pipelineStatisticsQuery: each counter, each subset's layout, and each way to read them. */
#include "cases/queries/statistics.h"

enum command { DIRECT, INSTANCED, INDIRECT, RESTARTED };

static struct query_pool *begin_query(struct test *t, VkQueryPipelineStatisticFlags statistics)
{
    struct query_pool *pool =
        query_pool_create(t, VK_QUERY_TYPE_PIPELINE_STATISTICS, 1, statistics);
    t->vk->CmdBeginQuery(t->cmd, pool->handle, 0, 0);
    return pool;
}

static void end_query(struct test *t, const struct query_pool *pool,
                      VkQueryPipelineStatisticFlags statistics, struct counters expected)
{
    t->vk->CmdEndQuery(t->cmd, pool->handle, 0);
    expect_counters(t, query_results(t, pool, 0, VK_QUERY_RESULT_64_BIT), statistics, expected);
}

static void draw_in_pass(struct test *t, struct pass *pass, const struct pipeline *pipeline)
{
    pass_begin(t, pass);
    pipeline_bind(t, pipeline);
    zigzag_draw(t, pass);
    pass_end(t, pass);
}

static void topology(struct test *t)
{
    const uint64_t primitives = *(const int *)param_data(t, "topology");
    struct pass *pass = zigzag_pass(t);
    struct query_pool *pool = begin_query(t, ALL_STATISTICS);
    draw_in_pass(
        t, pass,
        canvas_pipeline(t, pass, .state.topology = (VkPrimitiveTopology)param(t, "topology")));
    end_query(t, pool, ALL_STATISTICS,
              (struct counters){{[VERTICES] = ZIGZAG_VERTICES,
                                 [PRIMITIVES] = primitives,
                                 [VERTEX_SHADERS] = ZIGZAG_VERTICES,
                                 [CLIPPING_IN] = primitives,
                                 [CLIPPING_OUT] = primitives,
                                 [FRAGMENT_SHADERS] = primitives}});
}

#define TOPOLOGY(name, topology, primitives)                                                       \
    {                                                                                              \
        name, VK_PRIMITIVE_TOPOLOGY_##topology, "", &(const int)                                   \
        {                                                                                          \
            primitives                                                                             \
        }                                                                                          \
    }
static const struct variant topologies[] = {
    TOPOLOGY("points", POINT_LIST, 12),
    TOPOLOGY("lines", LINE_LIST, 6),
    TOPOLOGY("line_strip", LINE_STRIP, 11),
    TOPOLOGY("triangles", TRIANGLE_LIST, 4),
    TOPOLOGY("triangle_strip", TRIANGLE_STRIP, 10),
    {0},
};

CASE("pipelineStatisticsQuery.topology.{topology}", topology, .rule = "queries-pipestats",
     .axes = {{"topology", topologies}});

/* The query lies inside the pass, after another draw. Equal vertices may be shaded only once. */
static void draw_command(struct test *t)
{
    const enum command command = (enum command)param(t, "command");
    const VkDrawIndirectCommand record[] = {{ZIGZAG_VERTICES, 7}};
    const uint32_t indices[] = {0, 1, 2, 3, 4, UINT32_MAX, 5, 6, 7, 8, 9, 10, 11};
    struct query_pool *pool =
        query_pool_create(t, VK_QUERY_TYPE_PIPELINE_STATISTICS, 1, ALL_STATISTICS);
    struct pass *pass = zigzag_pass(t);
    pass_begin(t, pass);
    pipeline_bind(t,
                  canvas_pipeline(t, pass, .state.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP,
                                  .state.primitive_restart = true));
    zigzag_draw(t, pass);
    t->vk->CmdBindIndexBuffer(
        t->cmd, index_buffer_create(t, VK_INDEX_TYPE_UINT16, indices, LENGTH(indices))->handle, 0,
        VK_INDEX_TYPE_UINT16);

    t->vk->CmdBeginQuery(t->cmd, pool->handle, 0, 0);
    if (command == INSTANCED)
        t->vk->CmdDraw(t->cmd, ZIGZAG_VERTICES, 7, 0, 0);
    else if (command == INDIRECT)
        t->vk->CmdDrawIndirect(t->cmd, indirect_buffer(t, record)->handle, 0, 1, 0);
    else
        t->vk->CmdDrawIndexed(t->cmd, LENGTH(indices), 7, 0, 0, 0);
    t->vk->CmdEndQuery(t->cmd, pool->handle, 0);
    pass_end(t, pass);

    const uint64_t primitives = 7 * (command == RESTARTED ? 8 : 10);
    expect_counters(t, query_results(t, pool, 0, 0), ALL_STATISTICS,
                    (struct counters){{[VERTICES] = 7 * ZIGZAG_VERTICES,
                                       [PRIMITIVES] = primitives,
                                       [VERTEX_SHADERS] = ZIGZAG_VERTICES,
                                       [CLIPPING_IN] = primitives,
                                       [CLIPPING_OUT] = primitives,
                                       [FRAGMENT_SHADERS] = 8 * 120}});
}

static const struct variant draws[] = {
    {"instanced", INSTANCED}, {"indirect", INDIRECT}, {"restart", RESTARTED}, {0}};

CASE("pipelineStatisticsQuery.draw.{command}", draw_command, .rule = "queries-pipestats",
     .axes = {{"command", draws}});

static void geometry(struct test *t)
{
    struct pass *pass = zigzag_pass(t);
    struct query_pool *pool = begin_query(t, ALL_STATISTICS);
    draw_in_pass(t, pass, canvas_pipeline(t, pass, .geometry = "queries/thrice.geom"));
    struct counters expected = zigzag_triangles;
    expected.least[GEOMETRY_SHADERS] = 4 * 3;
    expected.least[GEOMETRY_PRIMITIVES] = expected.least[CLIPPING_IN] =
        expected.least[CLIPPING_OUT] = 4 * 3 * 2;
    end_query(t, pool, ALL_STATISTICS, expected);
}

static void tessellation(struct test *t)
{
    struct pass *pass = zigzag_pass(t);
    struct query_pool *pool = begin_query(t, ALL_STATISTICS);
    draw_in_pass(t, pass,
                 canvas_pipeline(t, pass, .tess_control = "queries/grid.tesc",
                                 .tess_evaluation = "queries/grid.tese", .state.patch_size = 2));
    end_query(t, pool, ALL_STATISTICS,
              (struct counters){{[VERTICES] = 12,
                                 [PRIMITIVES] = 6,
                                 [VERTEX_SHADERS] = 12,
                                 [PATCHES] = 6,
                                 [EVALUATION_SHADERS] = 6 * 16,
                                 [CLIPPING_IN] = 6 * 18,
                                 [CLIPPING_OUT] = 6 * 18,
                                 [FRAGMENT_SHADERS] = 6 * 6 * 24}});
}

CASE("pipelineStatisticsQuery.geometry", geometry, .rule = "queries-pipestats",
     .needs = "geometryShader");
CASE("pipelineStatisticsQuery.tessellation", tessellation, .rule = "queries-pipestats",
     .needs = "tessellationShader");

static void compute(struct test *t)
{
    const VkQueryPipelineStatisticFlags statistics = 1 << COMPUTE_SHADERS;
    const VkDispatchIndirectCommand record[] = {{70, 11, 3}};
    struct query_pool *pool = begin_query(t, statistics);
    dispatch(t, counting_pipeline(t), 2, 1, 1);
    if (param(t, "command") == INDIRECT)
        t->vk->CmdDispatchIndirect(t->cmd, indirect_buffer(t, record)->handle, 0);
    else
        t->vk->CmdDispatch(t->cmd, 70, 11, 3);
    end_query(t, pool, statistics,
              (struct counters){{[COMPUTE_SHADERS] = (2 + 70 * 11 * 3) * COUNTING_GROUP}});
}

static const struct variant dispatches[] = {{"direct", DIRECT}, {"indirect", INDIRECT}, {0}};

CASE("pipelineStatisticsQuery.compute.{command}", compute, .rule = "queries-pipestats",
     .axes = {{"command", dispatches}});

static struct counters draw_and_dispatch(struct test *t, struct pass *pass)
{
    struct counters expected = zigzag_triangles;
    draw_in_pass(t, pass, canvas_pipeline(t, pass));
    dispatch(t, counting_pipeline(t), 100, 1, 1);
    expected.least[COMPUTE_SHADERS] = 100 * COUNTING_GROUP;
    return expected;
}

/* The chosen counters are packed in the order of their bits. */
static void subsets(struct test *t)
{
    struct pass *pass = zigzag_pass(t);
    for (uint32_t i = 0; i < 3 * STATISTIC_COUNT; i++) {
        const VkQueryPipelineStatisticFlags statistics =
            1U << i % STATISTIC_COUNT | (i < STATISTIC_COUNT ? 0 : scramble(i) & ALL_STATISTICS);
        test_doing(t, "counting the statistics 0x%x", statistics);
        struct query_pool *pool = begin_query(t, statistics);
        end_query(t, pool, statistics, draw_and_dispatch(t, pass));
    }
}

/* Query 0 is left out of the reading. Query 2 holds no work, so it starts and ends at zero. */
static void reading(struct test *t)
{
    struct query_pool *pool =
        query_pool_create(t, VK_QUERY_TYPE_PIPELINE_STATISTICS, 4, ALL_STATISTICS);
    struct pass *pass = zigzag_pass(t);
    struct counters expected = {{0}};
    for (uint32_t query = 0; query < pool->count; query++) {
        t->vk->CmdBeginQuery(t->cmd, pool->handle, query, 0);
        if (query % 2)
            expected = draw_and_dispatch(t, pass);
        t->vk->CmdEndQuery(t->cmd, pool->handle, query);
    }
    const uint64_t *values = query_results(t, pool, 1, (uint32_t)param(t, "reading"));
    expect_counters(t, values, ALL_STATISTICS, expected);
    expect_bytes(t, values + STATISTIC_COUNT, &(struct counters){{0}}, sizeof expected,
                 "a query without work");
    expect_counters(t, values + 2 * STATISTIC_COUNT, ALL_STATISTICS, expected);
}

CASE("pipelineStatisticsQuery.subsets", subsets, .rule = "queries-operation-memorylayout");
CASE("pipelineStatisticsQuery.read.{reading}", reading, .rule = "queries-operation-memorylayout",
     .axes = {{"reading", query_readings}});
