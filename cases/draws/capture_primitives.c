/* transformFeedback: which primitives are captured, from which stage, and in which order.
 * transformFeedbackPreservesProvokingVertex: the provoking vertex keeps its place in each. */
#include "cases/draws/capture.h"

#define BUFFER_BYTES 8192
#define ANY_ORDER (-1)

static int64_t order(struct test *t)
{
    return case_variant(t->test_case, "mode") ? param(t, "mode") : ANY_ORDER;
}

static const void *order_state(struct test *t)
{
    return order(t) == ANY_ORDER ? NULL : provoking_state(t, (VkProvokingVertexModeEXT)order(t));
}

static struct captured read_in_order(struct test *t, struct buffer *buffer)
{
    struct captured captured = captured_read(t, buffer);
    captured.ordered = order(t) != ANY_ORDER;
    captured.mode = captured.ordered ? (VkProvokingVertexModeEXT)order(t) : 0;
    return captured;
}

/* Begins the pass, with the pipeline and a new buffer bound. */
static struct buffer *prepare(struct test *t, struct pass *pass, const struct pipeline *pipeline)
{
    struct buffer *buffer = capture_buffer(t, BUFFER_BYTES);
    pass_begin(t, pass);
    pipeline_bind(t, pipeline);
    capture_bind(t, 0, buffer, 0, VK_WHOLE_SIZE);
    return buffer;
}

static struct captured capture_one_draw(struct test *t, struct pass *pass,
                                        const struct pipeline *pipeline, uint32_t vertices)
{
    struct buffer *buffer = prepare(t, pass, pipeline);
    capture_begin(t);
    t->vk->CmdDraw(t->cmd, vertices, 1, 0, 0);
    capture_end(t);
    pass_end(t, pass);
    return read_in_order(t, buffer);
}

static bool keeps_fan_order(struct test *t)
{
    const VkPhysicalDeviceProvokingVertexPropertiesEXT *properties =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROVOKING_VERTEX_PROPERTIES_EXT);
    return properties->transformFeedbackPreservesTriangleFanProvokingVertex;
}

/* Each kind of draw appends whole primitives; draws before and after leave nothing. */
static void captures_each_topology(struct test *t)
{
    const VkPrimitiveTopology topology = (VkPrimitiveTopology)param(t, "topology");
    const bool restarts = !is_list_case(t->test_case);
    uint32_t indices[20];
    for (uint32_t i = 0; i < LENGTH(indices); i++)
        indices[i] = restarts && i == 9 ? UINT32_MAX : 30 + i;
    const VkDrawIndirectCommand records[] = {{12, 1, 70, 0}};

    struct pass *pass = capture_pass(t);
    struct buffer *buffer =
        prepare(t, pass,
                capture_pipeline(t, pass, DISCARDING, .state.topology = topology,
                                 .state.primitive_restart = restarts,
                                 .state.raster.pNext = order_state(t)));
    t->vk->CmdBindIndexBuffer(
        t->cmd, index_buffer_create(t, VK_INDEX_TYPE_UINT16, indices, LENGTH(indices))->handle, 0,
        VK_INDEX_TYPE_UINT16);
    t->vk->CmdDraw(t->cmd, 6, 1, 90, 0);
    capture_begin(t);
    t->vk->CmdDraw(t->cmd, 13, 2, 3, 5);
    t->vk->CmdDraw(t->cmd, vertices_per_primitive(topology) - 1, 1, 20, 0);
    t->vk->CmdDrawIndexed(t->cmd, LENGTH(indices), 1, 0, 4, 1);
    t->vk->CmdDrawIndirect(t->cmd, indirect_buffer(t, records)->handle, 0, 1, 0);
    capture_end(t);
    t->vk->CmdDraw(t->cmd, 6, 1, 90, 0);
    pass_end(t, pass);

    struct captured captured = read_in_order(t, buffer);
    if (captured.ordered && topology == VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN)
        captured.ordered = keeps_fan_order(t);
    expect_captured(t, &captured, topology, 3, 13, 5);
    expect_captured(t, &captured, topology, 3, 13, 6);
    expect_captured(t, &captured, topology, 34, restarts ? 9 : 20, 1);
    expect_captured(t, &captured, topology, 44, restarts ? 10 : 0, 1);
    expect_captured(t, &captured, topology, 70, 12, 0);
    expect_no_more(t, &captured);
}

static void captures_emitted_strips(struct test *t)
{
    const VkPrimitiveTopology topology = (VkPrimitiveTopology)param(t, "output");
    struct pass *pass = capture_pass(t);
    struct captured captured = capture_one_draw(
        t, pass,
        capture_pipeline(t, pass, DISCARDING, FROM_POINTS, .state.raster.pNext = order_state(t),
                         .geometry =
                             test_format(t, "draws/capture.%s.geom", param_name(t, "output"))),
        3);
    for (uint32_t tag = 0; tag < 6; tag++) {
        expect_captured(t, &captured, topology, 0, 5, tag);
        expect_captured(t, &captured, topology, 5, 1, tag);
        expect_captured(t, &captured, topology, 6, 4, tag);
    }
    expect_no_more(t, &captured);
}

/* Twice the area of a triangle of the 3 by 3 grid, or how far a line goes along u. */
static int measure(const uint32_t *records, uint32_t corners)
{
    int u[3] = {0}, v[3] = {0};
    for (uint32_t i = 0; i < corners; i++) {
        u[i] = (int)(records[3 * i] % 4);
        v[i] = (int)(records[3 * i] / 4 % 4);
    }
    if (corners == 2)
        return v[0] == v[1] ? abs(u[1] - u[0]) : 0;
    return (u[2] - u[0]) * (v[1] - v[0]) - (u[1] - u[0]) * (v[2] - v[0]);
}

/* Patches come in order. Within one, the order of primitives and the diagonals are open. */
static void captures_tessellation(struct test *t)
{
    const uint32_t corners = (uint32_t)param(t, "domain"), per_patch = corners == 3 ? 18 : 9;
    struct pass *pass = capture_pass(t);
    struct captured captured =
        capture_one_draw(t, pass,
                         capture_pipeline(t, pass, DISCARDING, FROM_POINTS, .state.patch_size = 2,
                                          .tess_control = "queries/grid.tesc",
                                          .tess_evaluation = test_format(t, "draws/capture.%s.tese",
                                                                         param_name(t, "domain"))),
                         7);
    uint32_t seen[3] = {0};
    for (uint32_t i = 0; i < 3 * per_patch; i++, captured.offset += corners * RECORD_BYTES) {
        const uint32_t *records = captured.words + captured.offset / 4;
        for (uint32_t c = 0; c < corners; c++) {
            expect_equal(t, records[3 * c + 2], i / per_patch, "the patch of primitive %u", i);
            seen[i / per_patch] |= 1U << records[3 * c] % 32;
        }
        expect_between(t, measure(records, corners), 1, 1, "the signed size of primitive %u", i);
    }
    for (uint32_t patch = 0; patch < 3; patch++)
        expect_equal(t, seen[patch], corners == 3 ? 0xffff : 0xfff, "the vertices of patch %u",
                     patch);
    expect_no_more(t, &captured);
}

enum fate { DRAWN, CULLED, CLIPPED, DISCARDED, OUTLINED };

/* Capture comes before everything else that happens to a primitive, and does not hinder it. */
static void captures_whatever_follows(struct test *t)
{
    const enum fate fate = (enum fate)param(t, "fate");
    struct pass *pass = capture_pass(t);
    struct captured captured = capture_one_draw(
        t, pass,
        capture_pipeline(t, pass, .state.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP,
                         .push = WORDS(fate == CLIPPED),
                         .state.raster.cullMode = fate == CULLED ? VK_CULL_MODE_FRONT_AND_BACK : 0,
                         .state.raster.polygonMode =
                             fate == OUTLINED ? VK_POLYGON_MODE_LINE : VK_POLYGON_MODE_FILL,
                         DISCARDING_IF(fate == DISCARDED)),
        40);
    expect_captured(t, &captured, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP, 0, 40, 0);
    expect_no_more(t, &captured);
    expect_equal(t, pixels_drawn(t, pass) > 0, fate == DRAWN || fate == OUTLINED,
                 "whether anything was drawn");
}

/* More than any one batch of a driver holds, past 16 bits of vertices. */
static void keeps_order_in_a_long_draw(struct test *t)
{
    const uint32_t vertices = 66001;
    struct pass *pass = capture_pass(t);
    struct buffer *buffer = capture_buffer(t, 3 * vertices * RECORD_BYTES);
    pass_begin(t, pass);
    pipeline_bind(t, capture_pipeline(t, pass, DISCARDING,
                                      .state.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP));
    capture_bind(t, 0, buffer, 0, VK_WHOLE_SIZE);
    capture_begin(t);
    t->vk->CmdDraw(t->cmd, vertices, 1, 0, 0);
    capture_end(t);
    pass_end(t, pass);
    struct captured captured = captured_read(t, buffer);
    expect_captured(t, &captured, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP, 0, vertices, 0);
    expect_no_more(t, &captured);
}

static const struct variant outputs[] = {
    {"points", VK_PRIMITIVE_TOPOLOGY_POINT_LIST},
    {"line_strip", VK_PRIMITIVE_TOPOLOGY_LINE_STRIP},
    {"triangle_strip", VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP},
    {0},
};
static const struct variant domains[] = {
    {"quads", 3}, {"isolines", 2, "tessellationIsolines"}, {0}};
static const struct variant fates[] = {
    {"drawn", DRAWN},
    {"culled", CULLED},
    {"clipped", CLIPPED},
    {"discarded", DISCARDED},
    {"outlined", OUTLINED, "fillModeNonSolid"},
    {0},
};
static const struct variant modes[] = {
    {"first", VK_PROVOKING_VERTEX_MODE_FIRST_VERTEX_EXT},
    {"last", VK_PROVOKING_VERTEX_MODE_LAST_VERTEX_EXT, "provokingVertexLast"},
    {0},
};

#define RULE .rule = "vertexpostproc-transform-feedback"
CASE("transformFeedback.topology.{topology}", captures_each_topology, RULE,
     .axes = {{"topology", all_topologies}});
CASE("transformFeedback.geometry.{output}", captures_emitted_strips, RULE,
     .needs = "geometryShader", .axes = {{"output", outputs}});
CASE("transformFeedback.tessellation.{domain}", captures_tessellation, RULE,
     .needs = "tessellationShader", .axes = {{"domain", domains}});
CASE("transformFeedback.afterwards.{fate}", captures_whatever_follows, RULE,
     .axes = {{"fate", fates}});
CASE("transformFeedback.long_draw", keeps_order_in_a_long_draw, RULE);
CASE("transformFeedbackPreservesProvokingVertex.{mode}.{topology}", captures_each_topology, RULE,
     .needs = "transformFeedback", .axes = {{"mode", modes}, {"topology", all_topologies}});
CASE("transformFeedbackPreservesProvokingVertex.geometry.{mode}.{output}", captures_emitted_strips,
     RULE, .needs = "transformFeedback geometryShader",
     .axes = {{"mode", modes}, {"output", outputs + 1}});
