/* occlusionQueryPrecise: the exact number of samples that pass every fragment test. */
#include "cases/queries/statistics.h"

#define SIZE 16
#define PRECISE VK_QUERY_CONTROL_PRECISE_BIT

static void rectangle(struct test *t, const struct pass *pass, float width, float height, float z)
{
    canvas_rectangle(t, pass, (struct canvas_vertex){0, 0, z, WHITE},
                     (struct canvas_vertex){width, height, z});
}

static void count_rectangle(struct test *t, const struct pass *pass, const struct query_pool *pool,
                            uint32_t query, float width, float height)
{
    t->vk->CmdBeginQuery(t->cmd, pool->handle, query, PRECISE);
    rectangle(t, pass, width, height, 0.5F);
    t->vk->CmdEndQuery(t->cmd, pool->handle, query);
}

static struct pass *color_pass(struct test *t, uint32_t size)
{
    return pass_create(t, .width = size, .height = size, .color = {{VK_FORMAT_R8_UNORM}});
}

/* Query 0 is left out of the reading. */
static void counts(struct test *t)
{
    static const uint32_t sizes[][2] = {{9, 9},   {1, 1}, {0, 0},     {2, 1},    {3, 5},
                                        {16, 16}, {0, 0}, {257, 255}, {300, 300}};
    struct query_pool *pool = query_pool_create(t, VK_QUERY_TYPE_OCCLUSION, LENGTH(sizes), 0);
    struct pass *pass = color_pass(t, 512);
    pass_begin(t, pass);
    pipeline_bind(t, canvas_pipeline(t, pass));
    for (uint32_t i = 0; i < LENGTH(sizes); i++) {
        count_rectangle(t, pass, pool, i, (float)sizes[i][0], (float)sizes[i][1]);
        rectangle(t, pass, 4, 4, 0); /* between the queries */
    }
    pass_end(t, pass);
    const uint64_t *results = query_results(t, pool, 1, (uint32_t)param(t, "reading"));
    for (uint32_t i = 1; i < LENGTH(sizes); i++)
        expect_equal(t, results[i - 1], sizes[i][0] * sizes[i][1], "the count for %ux%u pixels",
                     sizes[i][0], sizes[i][1]);
}

CASE("occlusionQueryPrecise.read.{reading}", counts, .rule = "queries-occlusion",
     .axes = {{"reading", query_readings}});

/* The left 5 columns get depth 0.25 and stencil 1; the others keep depth 1 and stencil 0. */
static void prepare_depth_and_stencil(struct test *t, const struct pass *pass)
{
    t->vk->CmdClearAttachments(
        t->cmd, 1,
        &(VkClearAttachment){VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT,
                             0,
                             {.depthStencil = {0.25F, 1}}},
        1, &(VkClearRect){{{0, 0}, {5, pass->desc.height}}, 0, 1});
}

static void fragment_tests(struct test *t)
{
    const uint32_t samples = (uint32_t)param(t, "samples"), all = SIZE * SIZE * samples;
    struct pass *pass =
        pass_create(t, .width = SIZE, .height = SIZE, .samples = (VkSampleCountFlagBits)samples,
                    .color = {{VK_FORMAT_R8_UNORM}},
                    .depth = {depth_stencil_format(t), .clear.depthStencil = {1, 0}});
    const VkStencilOpState only_ones = {
        .compareOp = VK_COMPARE_OP_EQUAL, .compareMask = 1, .reference = 1};
    const struct {
        const char *name;
        const struct pipeline *pipeline;
        uint32_t expected;
    } draws[] = {
        {"no test", canvas_pipeline(t, pass), all},
        {"the depth test",
         canvas_pipeline(t, pass,
                         .state.depth_stencil = {.depthTestEnable = true,
                                                 .depthCompareOp = VK_COMPARE_OP_LESS}),
         all / SIZE * (SIZE - 5)},
        {"the stencil test",
         canvas_pipeline(t, pass,
                         .state.depth_stencil = {.stencilTestEnable = true,
                                                 .front = only_ones,
                                                 .back = only_ones}),
         all / SIZE * 5},
        {"discard", canvas_pipeline(t, pass, .fragment = "queries/checkered.frag"), all / 2},
        {"a sample mask",
         canvas_pipeline(t, pass, .state.multisample.pSampleMask = &(VkSampleMask){0x5555}),
         SIZE * SIZE * ((samples + 1) / 2)},
        {"no colour writes", canvas_pipeline(t, pass, .state.blend = {{.masked = 15}}), all},
        {"no fragment shader",
         canvas_pipeline(t, pass, .fragment = NULL, .state.blend = {{.masked = 15}}), all},
        {"culling", canvas_pipeline(t, pass, .state.raster.cullMode = VK_CULL_MODE_FRONT_AND_BACK),
         0},
        {"a 3x7 scissor", canvas_pipeline(t, pass), 3 * 7 * samples},
    };
    struct query_pool *pool = query_pool_create(t, VK_QUERY_TYPE_OCCLUSION, LENGTH(draws), 0);
    pass_begin(t, pass);
    prepare_depth_and_stencil(t, pass);
    for (uint32_t i = 0; i < LENGTH(draws); i++) {
        if (i == LENGTH(draws) - 1)
            t->vk->CmdSetScissor(t->cmd, 0, 1, &(VkRect2D){{2, 1}, {3, 7}});
        pipeline_bind(t, draws[i].pipeline);
        count_rectangle(t, pass, pool, i, SIZE, SIZE);
    }
    pass_end(t, pass);
    const uint64_t *results = query_results(t, pool, 0, VK_QUERY_RESULT_64_BIT);
    for (uint32_t i = 0; i < LENGTH(draws); i++)
        expect_equal(t, results[i], draws[i].expected, "the count with %s", draws[i].name);
}

static const struct variant samples[] = {{"1x", 1}, {"2x", 2},   {"4x", 4},
                                         {"8x", 8}, {"16x", 16}, {0}};

CASE("occlusionQueryPrecise.tests.{samples}", fragment_tests, .rule = "fragops-samplecount",
     .axes = {{"samples", samples}});

static void draw_in_own_pass(struct test *t, struct pass *pass, float width, float height)
{
    pass_begin(t, pass);
    pipeline_bind(t, canvas_pipeline(t, pass));
    rectangle(t, pass, width, height, 0);
    t->vk->CmdClearAttachments(t->cmd, 1, &(VkClearAttachment){VK_IMAGE_ASPECT_COLOR_BIT}, 1,
                               &(VkClearRect){{{0, 0}, {4, 4}}, 0, 1});
    rectangle(t, pass, 1, 1, 0);
    pass_end(t, pass);
}

static void across_passes(struct test *t)
{
    struct query_pool *pool = query_pool_create(t, VK_QUERY_TYPE_OCCLUSION, 1, 0);
    struct pass *pass = color_pass(t, SIZE);
    t->vk->CmdBeginQuery(t->cmd, pool->handle, 0, PRECISE);
    draw_in_own_pass(t, pass, 5, 2);
    image_write(t, NEW(t, uint8_t, SIZE * SIZE), pass->color[0]);
    draw_in_own_pass(t, pass, 7, 3);
    t->vk->CmdEndQuery(t->cmd, pool->handle, 0);
    expect_samples_of_passes(t, *query_results(t, pool, 0, 0), 10 + 21 + 2, "two passes");
}

/* Overdraw counts again, and the second use of the query starts from zero. */
static void reused(struct test *t)
{
    struct query_pool *pool = query_pool_create(t, VK_QUERY_TYPE_OCCLUSION, 1, 0);
    struct pass *pass = color_pass(t, SIZE);
    for (uint32_t use = 1; use <= 2; use++) {
        pass_begin(t, pass);
        pipeline_bind(t, canvas_pipeline(t, pass));
        t->vk->CmdBeginQuery(t->cmd, pool->handle, 0, PRECISE);
        rectangle(t, pass, 5, (float)use, 0);
        rectangle(t, pass, 7, 3, 0);
        t->vk->CmdEndQuery(t->cmd, pool->handle, 0);
        pass_end(t, pass);
        expect_equal(t, *query_results(t, pool, 0, 0), 5 * use + 21,
                     "the count in use %u of the query", use);
        t->vk->CmdResetQueryPool(t->cmd, pool->handle, 0, 1);
    }
}

static void within_a_secondary(struct test *t)
{
    struct query_pool *pool = query_pool_create(t, VK_QUERY_TYPE_OCCLUSION, 1, 0);
    struct pass *pass = color_pass(t, SIZE);
    pass_begin_for_secondaries(t, pass);
    VkCommandBuffer primary = secondary_begin(t, pass);
    pipeline_bind(t, canvas_pipeline(t, pass));
    count_rectangle(t, pass, pool, 0, 11, 13);
    secondary_execute(t, primary);
    pass_end(t, pass);
    expect_equal(t, *query_results(t, pool, 0, 0), 11 * 13, "the count");
}

CASE("occlusionQueryPrecise.across_passes", across_passes, .rule = "queries-occlusion");
CASE("occlusionQueryPrecise.reused", reused, .rule = "queries-occlusion");
CASE("occlusionQueryPrecise.secondary", within_a_secondary, .rule = "queries-occlusion");
