/* primitivesGeneratedQuery: an exact count of the primitives that reach transform feedback, whether
 * or not it is active and whatever becomes of them. */
#include "cases/draws/capture.h"
#include "cases/queries/statistics.h"

enum work { PLAIN, GEOMETRY, TESSELLATION, CULLED, NO_FRAGMENT_SHADER, DYNAMIC_DISCARD };

static bool discards(struct test *t)
{
    return test_enabled(t, "primitivesGeneratedQueryWithRasterizerDiscard");
}

static struct query_pool *generated_pool(struct test *t, uint32_t count)
{
    return query_pool_create(t, VK_QUERY_TYPE_PRIMITIVES_GENERATED_EXT, count, 0);
}

static struct pipeline *zigzag_pipeline(struct test *t, struct pass *pass, enum work work,
                                        VkPrimitiveTopology topology, bool restart)
{
    const bool patches = work == TESSELLATION;
    const bool never_rasterizes = discards(t) && work != DYNAMIC_DISCARD;
    return canvas_pipeline(
        t, pass, .state.topology = topology, .state.primitive_restart = restart,
        .state.raster.rasterizerDiscardEnable = never_rasterizes,
        .state.dynamic = {work == DYNAMIC_DISCARD ? VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE : 0},
        .state.raster.cullMode = work == CULLED ? VK_CULL_MODE_FRONT_AND_BACK : 0,
        .geometry = work == GEOMETRY ? "queries/thrice.geom" : NULL,
        .state.patch_size = patches ? 2 : 0, .tess_control = patches ? "queries/grid.tesc" : NULL,
        .tess_evaluation = patches ? "queries/grid.tese" : NULL,
        .fragment = never_rasterizes || work == NO_FRAGMENT_SHADER ? NULL : "common/canvas.frag");
}

/* Each query holds one kind of draw; the draw before them all counts for none. */
static void counts_each_topology(struct test *t)
{
    const VkPrimitiveTopology topology = (VkPrimitiveTopology)param(t, "topology");
    const bool restarts = !is_list_case(t->test_case);
    const uint32_t indices[] = {0, 1, 2, 3, 4, 5, 6, restarts ? UINT32_MAX : 7, 2, 3, 4, 5, 6, 7};
    const VkDrawIndirectCommand records[] = {{9, 2, 1, 0}};
    const uint64_t expected[] = {3 * primitive_count(topology, 11), 0,
                                 restarts
                                     ? primitive_count(topology, 7) + primitive_count(topology, 6)
                                     : primitive_count(topology, LENGTH(indices)),
                                 2 * primitive_count(topology, 9)};
    struct query_pool *pool = generated_pool(t, LENGTH(expected));
    struct pass *pass = zigzag_pass(t);
    pass_begin(t, pass);
    pipeline_bind(t, zigzag_pipeline(t, pass, PLAIN, topology, restarts));
    zigzag_draw(t, pass);
    t->vk->CmdBindIndexBuffer(
        t->cmd, index_buffer_create(t, VK_INDEX_TYPE_UINT32, indices, LENGTH(indices))->handle, 0,
        VK_INDEX_TYPE_UINT32);
    for (uint32_t i = 0; i < LENGTH(expected); i++) {
        t->vk->CmdBeginQuery(t->cmd, pool->handle, i, 0);
        if (i == 0)
            t->vk->CmdDraw(t->cmd, 11, 3, 1, 0);
        else if (i == 1)
            t->vk->CmdDraw(t->cmd, vertices_per_primitive(topology) - 1, 1, 0, 0);
        else if (i == 2)
            t->vk->CmdDrawIndexed(t->cmd, LENGTH(indices), 1, 0, 0, 0);
        else
            t->vk->CmdDrawIndirect(t->cmd, indirect_buffer(t, records)->handle, 0, 1, 0);
        t->vk->CmdEndQuery(t->cmd, pool->handle, i);
    }
    pass_end(t, pass);
    static const char *const draws[] = {"instanced", "incomplete", "indexed", "indirect"};
    const uint64_t *results = query_results(t, pool, 0, 0);
    for (uint32_t i = 0; i < LENGTH(expected); i++)
        expect_equal(t, results[i], expected[i], "the primitives of an %s draw", draws[i]);
}

static void counts_after_each_stage(struct test *t)
{
    const enum work work = (enum work)param(t, "work");
    struct query_pool *pool = generated_pool(t, 1);
    struct pass *pass = zigzag_pass(t);
    pass_begin(t, pass);
    pipeline_bind(t, zigzag_pipeline(t, pass, work, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST, false));
    if (work == DYNAMIC_DISCARD)
        t->vk->CmdSetRasterizerDiscardEnable(t->cmd, discards(t));
    t->vk->CmdBeginQueryIndexedEXT(t->cmd, pool->handle, 0, 0, 0);
    zigzag_draw(t, pass);
    t->vk->CmdEndQueryIndexedEXT(t->cmd, pool->handle, 0, 0);
    pass_end(t, pass);
    expect_equal(t, *query_results(t, pool, 0, 0),
                 work == TESSELLATION ? ZIGZAG_VERTICES / 2 * 18
                                      : ZIGZAG_VERTICES / 3 * (work == GEOMETRY ? 6 : 1),
                 "the primitives generated");
    /* A driver may count by switching discard off. */
    if (work != NO_FRAGMENT_SHADER)
        expect_equal(t, pixels_drawn(t, pass) > 0, !discards(t) && work != CULLED,
                     "whether anything was drawn");
}

/* Query 1 holds a triangle that clipping cuts up and 300 that it removes; query 2, two passes. */
static void reads_each_way(struct test *t)
{
    static const struct canvas_vertex vertices[] = {{-90, -9, -1}, {900, 5, 0.5F}, {5, 900, 2},
                                                    {-9, -9},      {-5, -9},       {-9, -5}};
    struct query_pool *pool = generated_pool(t, 3);
    struct pass *pass = zigzag_pass(t);
    const struct pipeline *pipeline =
        zigzag_pipeline(t, pass, PLAIN, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST, false);
    pass_begin(t, pass);
    pipeline_bind(t, pipeline);
    canvas_bind(t, pass, vertices, LENGTH(vertices));
    t->vk->CmdBeginQuery(t->cmd, pool->handle, 1, 0);
    t->vk->CmdDraw(t->cmd, 3, 1, 0, 0);
    t->vk->CmdDraw(t->cmd, 3, 300, 3, 0);
    t->vk->CmdEndQuery(t->cmd, pool->handle, 1);
    pass_end(t, pass);
    t->vk->CmdBeginQuery(t->cmd, pool->handle, 2, 0);
    for (int i = 0; i < 2; i++) {
        pass_begin(t, pass);
        zigzag_draw(t, pass);
        pass_end(t, pass);
    }
    t->vk->CmdEndQuery(t->cmd, pool->handle, 2);
    const uint64_t *results = query_results(t, pool, 1, (uint32_t)param(t, "reading"));
    expect_equal(t, results[0], 301, "the count of clipped triangles");
    expect_samples_of_passes(t, results[1], 2 * ZIGZAG_VERTICES / 3, "the triangles of two passes");
}

/* Unlike a stream query that runs beside it, it counts while capture is inactive. */
static void counts_beside_capture(struct test *t)
{
    REQUIRE_CAPTURE(t, transformFeedbackQueries, 1);
    struct query_pool *pool = generated_pool(t, 1);
    struct query_pool *stream =
        query_pool_create(t, VK_QUERY_TYPE_TRANSFORM_FEEDBACK_STREAM_EXT, 1, 0);
    struct pass *pass = capture_pass(t);
    pass_begin(t, pass);
    pipeline_bind(t, capture_pipeline(t, pass, DISCARDING_IF(discards(t))));
    capture_bind(t, 0, capture_buffer(t, 6 * RECORD_BYTES), 0, VK_WHOLE_SIZE);
    t->vk->CmdBeginQuery(t->cmd, pool->handle, 0, 0);
    t->vk->CmdDraw(t->cmd, 3, 1, 0, 0);
    t->vk->CmdBeginQuery(t->cmd, stream->handle, 0, 0);
    capture_begin(t);
    t->vk->CmdDraw(t->cmd, 15, 1, 0, 0);
    capture_end(t);
    t->vk->CmdEndQuery(t->cmd, stream->handle, 0);
    t->vk->CmdDraw(t->cmd, 30, 1, 0, 0);
    t->vk->CmdEndQuery(t->cmd, pool->handle, 0);
    pass_end(t, pass);
    expect_equal(t, *query_results(t, pool, 0, 0), 16, "the primitives generated");
    const uint64_t *counts = query_results(t, stream, 0, 0);
    expect_equal(t, counts[0], 2, "the primitives written");
    expect_equal(t, counts[1], 5, "the primitives needed");
}

static const struct variant works[] = {
    {"vertex", PLAIN},
    {"geometry", GEOMETRY, "geometryShader"},
    {"tessellation", TESSELLATION, "tessellationShader"},
    {"culled", CULLED},
    {"no_fragment_shader", NO_FRAGMENT_SHADER},
    {"dynamic_discard", DYNAMIC_DISCARD, "VK_VERSION_1_3|extendedDynamicState2"},
    {0},
};

#define RULE .rule = "queries-primitives-generated"
CASE("primitivesGeneratedQuery.topology.{topology}", counts_each_topology, RULE,
     .axes = {{"topology", all_topologies}});
CASE("primitivesGeneratedQuery.work.{work}", counts_after_each_stage, RULE,
     .axes = {{"work", works}});
CASE("primitivesGeneratedQuery.read.{reading}", reads_each_way, RULE,
     .axes = {{"reading", query_readings}});
CASE("primitivesGeneratedQuery.beside_capture", counts_beside_capture, RULE,
     .needs = "transformFeedback");
CASE("primitivesGeneratedQueryWithRasterizerDiscard.topology.{topology}", counts_each_topology,
     RULE, .needs = "primitivesGeneratedQuery", .axes = {{"topology", all_topologies}});
CASE("primitivesGeneratedQueryWithRasterizerDiscard.work.{work}", counts_after_each_stage, RULE,
     .needs = "primitivesGeneratedQuery", .axes = {{"work", works}});
CASE("primitivesGeneratedQueryWithRasterizerDiscard.beside_capture", counts_beside_capture, RULE,
     .needs = "primitivesGeneratedQuery transformFeedback");
