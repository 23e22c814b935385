/* geometryStreams: each stream has its own primitives, buffer and queries, and one is rasterized.
 * primitivesGeneratedQueryWithNonZeroStreams counts the same primitives. */
#include "cases/draws/capture.h"

#define INPUTS 5
#define MAX_STREAMS 4

/* A variant of shaders/draws/streams.geom. */
struct kind {
    const char *shader;
    uint32_t streams;
    bool lines;
    uint32_t shown;
};

struct scene {
    const struct kind *kind;
    struct pass *pass;
    struct buffer *buffers[MAX_STREAMS];
};

/* Begins the pass. */
static struct scene scene_begin(struct test *t)
{
    struct scene scene = {param_data(t, "kind"), capture_pass(t)};
    const struct kind *kind = scene.kind;
    REQUIRE_CAPTURE(t, maxTransformFeedbackStreams, kind->streams);
    REQUIRE_CAPTURE(t, maxTransformFeedbackBuffers, kind->streams);
    REQUIRE_CAPTURE(t, transformFeedbackStreamsLinesTriangles, kind->lines);
    REQUIRE_CAPTURE(t, transformFeedbackRasterizationStreamSelect, kind->shown);
    const VkPipelineRasterizationStateStreamCreateInfoEXT select = {
        VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_STREAM_CREATE_INFO_EXT,
        .rasterizationStream = kind->shown};
    pass_begin(t, scene.pass);
    pipeline_bind(
        t, capture_pipeline(t, scene.pass, FROM_POINTS,
                            .state.raster.pNext = kind->shown ? &select : NULL,
                            .geometry = test_format(t, "draws/streams.%s.geom", kind->shader)));
    for (uint32_t b = 0; b < kind->streams; b++)
        scene.buffers[b] = capture_buffer(t, 1024);
    capture_bind_all(t, scene.buffers, kind->streams);
    return scene;
}

static void draw_inputs(struct test *t, bool captured)
{
    if (captured)
        capture_begin(t);
    t->vk->CmdDraw(t->cmd, INPUTS, 1, 0, 0);
    if (captured)
        capture_end(t);
}

/* The buffer of stream `s` holds the primitives of that many inputs. */
static void expect_stream(struct test *t, const struct scene *scene, uint32_t s, uint32_t inputs)
{
    test_doing(t, "stream %u", s);
    const bool lines = scene->kind->lines;
    struct captured captured = captured_read(t, scene->buffers[s ^ 1]);
    for (uint32_t input = 0; input < inputs; input++)
        expect_captured(t, &captured,
                        lines ? VK_PRIMITIVE_TOPOLOGY_LINE_STRIP : VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
                        0, s + 1 + lines, 10 * input + s);
    expect_no_more(t, &captured);
}

static void captures_each_stream(struct test *t)
{
    const struct scene scene = scene_begin(t);
    draw_inputs(t, true);
    pass_end(t, scene.pass);
    for (uint32_t s = 0; s < scene.kind->streams; s++)
        expect_stream(t, &scene, s, INPUTS);
}

static void rasterizes_one_stream(struct test *t)
{
    const struct scene scene = scene_begin(t);
    draw_inputs(t, param(t, "capture"));
    pass_end(t, scene.pass);
    const struct picture *actual = image_read(t, scene.pass->color[0]);
    struct reference *expected = reference_create(t, actual, texel_exactly(TEXEL(0)));
    reference_fill(expected, (VkRect2D){{0, (int32_t)scene.kind->shown}, {INPUTS, 1}}, 0,
                   texel_exactly(TEXEL(1, 1, 1, 1)));
    expect_picture(t, actual, expected, "points in the row of their stream");
}

/* All streams are queried at once, last one first. */
static void draw_in_queries(struct test *t, const struct scene *scene,
                            const struct query_pool *pool, bool captured)
{
    for (uint32_t i = 0; i < pool->count; i++)
        t->vk->CmdBeginQueryIndexedEXT(t->cmd, pool->handle, i, 0, pool->count - 1 - i);
    draw_inputs(t, captured);
    for (uint32_t i = 0; i < pool->count; i++)
        t->vk->CmdEndQueryIndexedEXT(t->cmd, pool->handle, i, pool->count - 1 - i);
    pass_end(t, scene->pass);
}

static uint32_t stream_count(struct test *t)
{
    return ((const struct kind *)param_data(t, "kind"))->streams;
}

static void queries_each_stream(struct test *t)
{
    REQUIRE_CAPTURE(t, transformFeedbackQueries, 1);
    const uint32_t count = stream_count(t);
    struct query_pool *pool =
        query_pool_create(t, VK_QUERY_TYPE_TRANSFORM_FEEDBACK_STREAM_EXT, count, 0);
    const struct scene scene = scene_begin(t);
    draw_in_queries(t, &scene, pool, true);
    const uint64_t *results = query_results(t, pool, 0, VK_QUERY_RESULT_64_BIT);
    for (uint32_t i = 0; i < 2 * count; i++)
        expect_equal(t, results[i], INPUTS * (count - i / 2), "primitives %s in stream %u",
                     i % 2 ? "needed" : "written", count - 1 - i / 2);
}

static void counts_generated_in_each_stream(struct test *t)
{
    const uint32_t count = stream_count(t);
    struct query_pool *pool =
        query_pool_create(t, VK_QUERY_TYPE_PRIMITIVES_GENERATED_EXT, count, 0);
    const struct scene scene = scene_begin(t);
    draw_in_queries(t, &scene, pool, param(t, "capture"));
    const uint64_t *results = query_results(t, pool, 0, READ_BY_COPY);
    for (uint32_t i = 0; i < count; i++)
        expect_equal(t, results[i], INPUTS * (count - i), "primitives in stream %u", count - 1 - i);
}

#define KIND(...) .data = (&(const struct kind){__VA_ARGS__})
static const struct variant kinds[] = {
    {"lines", KIND("lines", 2, true)},
    {"two", KIND("two", 2)},
    {"four", KIND("four", 4)},
    {"second_shown", KIND("second_shown", 2, .shown = 1)},
    {0},
};
static const struct variant captures[] = {{"captured", true}, {"uncaptured", false}, {0}};

#define STAGES "transformFeedback geometryShader"
CASE("geometryStreams.capture.{kind}", captures_each_stream, .needs = STAGES,
     .rule = "vertexpostproc-transform-feedback", .axes = {{"kind", kinds}});
CASE("geometryStreams.rasterized.{kind}.{capture}", rasterizes_one_stream, .needs = STAGES,
     .rule = "VkPipelineRasterizationStateStreamCreateInfoEXT",
     .axes = {{"kind", kinds + 1}, {"capture", captures}});
CASE("geometryStreams.query.{kind}", queries_each_stream, .needs = STAGES,
     .rule = "queries-transform-feedback", .axes = {{"kind", kinds}});
CASE("primitivesGeneratedQueryWithNonZeroStreams.{kind}.{capture}", counts_generated_in_each_stream,
     .needs = "primitivesGeneratedQuery geometryStreams " STAGES,
     .rule = "queries-primitives-generated", .axes = {{"kind", kinds}, {"capture", captures}});
