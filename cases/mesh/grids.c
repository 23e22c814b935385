/* Which task and mesh workgroups each drawing command launches, what they are told, and how the
 * queries count them. */
#include "framework/vkfeat.h"

/* As in shaders/mesh/grid.*. */
enum { WIDTH = 256, HEIGHT = 8, MESHES_PER_TASK = 8, PAYLOAD_WORDS = 1000 };
enum { TASK_INVOCATIONS = 20, MESH_INVOCATIONS = 12 };
typedef VkDrawMeshTasksIndirectCommandEXT grid;
static const grid launches[] = {{1, 1, 1}, {2, 2, 2}, {0, 1, 1}, {1, 3, 2},
                                {7, 1, 1}, {2, 2, 0}, {1, 1, 5}};

/* Each draw marks a row. */
static const grid draws[] = {{3, 2, 4}, {1, 1, 1}, {2, 0, 2}, {15, 1, 1},
                             {1, 5, 3}, {0, 1, 1}, {2, 1, 7}};
enum { DRAWS = LENGTH(draws), OFFSET = 20, COUNT_OFFSET = 12, LARGE_COUNT = 0x100 };

enum command { DIRECT, ONE_INDIRECT, INDIRECT, COUNTED };
struct way {
    enum command command;
    uint32_t stride, count, maximum;
};

static uint32_t volume(grid size)
{
    return size.groupCountX * size.groupCountY * size.groupCountZ;
}

static uint32_t packed_size(grid size)
{
    return size.groupCountX | size.groupCountY << 8 | size.groupCountZ << 16;
}

static uint32_t packed_id(grid size, uint32_t index)
{
    return packed_size((grid){index % size.groupCountX, index / size.groupCountX % size.groupCountY,
                              index / size.groupCountX / size.groupCountY});
}

/* The gaps hold counts that would show. There is room for as many records as any count names. */
static struct buffer *records(struct test *t, uint32_t stride)
{
    uint32_t words[OFFSET + LARGE_COUNT * 3];
    for (size_t i = 0; i < LENGTH(words); i++)
        words[i] = 2;
    for (size_t i = 0; i < DRAWS; i++)
        memcpy((char *)words + OFFSET + i * stride, &draws[i], sizeof *draws);
    return indirect_buffer(t, words);
}

static void record_draws(struct test *t, const struct pipeline *pipeline, const struct way *way)
{
    VkBuffer buffer = records(t, way->stride)->handle;
    const uint32_t counts[] = {1, 1, 1, way->count, 1};
    pipeline_bind(t, pipeline);
    for (uint32_t i = 0; i < (way->command < INDIRECT ? DRAWS : 1); i++) {
        push_constants(t, pipeline, WORDS(i));
        if (way->command == DIRECT)
            t->vk->CmdDrawMeshTasksEXT(t->cmd, draws[i].groupCountX, draws[i].groupCountY,
                                       draws[i].groupCountZ);
        else if (way->command == ONE_INDIRECT)
            t->vk->CmdDrawMeshTasksIndirectEXT(t->cmd, buffer, OFFSET + i * way->stride, 1, 0);
        else if (way->command == INDIRECT)
            t->vk->CmdDrawMeshTasksIndirectEXT(t->cmd, buffer, OFFSET, way->count, way->stride);
        else
            t->vk->CmdDrawMeshTasksIndirectCountEXT(t->cmd, buffer, OFFSET,
                                                    indirect_buffer(t, counts)->handle,
                                                    COUNT_OFFSET, way->maximum, way->stride);
    }
    /* A control, in the last row. */
    push_constants(t, pipeline, WORDS(DRAWS));
    t->vk->CmdDrawMeshTasksEXT(t->cmd, 1, 1, 1);
}

static struct pass *grid_pass(struct test *t)
{
    return pass_create(t, .width = WIDTH, .height = HEIGHT,
                       .color = {{VK_FORMAT_R32G32B32A32_UINT}});
}

static struct pipeline *grid_pipeline(struct test *t, struct pass *pass, bool with_task)
{
    return pipeline_create(t, .pass = pass, .task = with_task ? "mesh/grid.task" : NULL,
                           .mesh = with_task ? "mesh/grid.by_task.mesh" : "mesh/grid.alone.mesh",
                           .fragment = "probe/result.frag");
}

/* `factor` is one more than the task's index, or zero without a task. */
static uint32_t checksum(uint32_t factor)
{
    uint32_t sum = 0;
    for (uint32_t id = 0; id < MESH_INVOCATIONS; id++) {
        sum = sum * 31 + id;
        for (uint32_t i = id; factor && i < PAYLOAD_WORDS; i += MESH_INVOCATIONS)
            sum += i * factor ^ i;
    }
    return sum;
}

struct totals {
    uint32_t tasks, meshes;
};

static void mark(struct reference *expected, uint32_t x, uint32_t y, grid size, uint32_t task,
                 uint32_t factor, struct totals *totals)
{
    for (uint32_t i = 0; i < volume(size); i++)
        *reference_at(expected, x + i, y, 0) =
            texel_exactly(TEXEL(packed_id(size, i), packed_size(size), task, checksum(factor)));
    totals->meshes += volume(size);
}

static struct totals expect_marks(struct test *t, const struct pass *pass, const struct way *way,
                                  bool with_task)
{
    const struct picture *actual = image_read(t, pass->color[0]);
    struct reference *expected = reference_create(t, actual, texel_exactly(TEXEL(0)));
    struct totals totals = {0};
    for (uint32_t y = 0; y <= DRAWS; y++) {
        const grid size = y == DRAWS                          ? (grid){1, 1, 1}
                          : y < MIN(way->count, way->maximum) ? draws[y]
                                                              : (grid){0};
        if (!with_task)
            mark(expected, 0, y, size, 0, 0, &totals);
        for (uint32_t i = 0; with_task && i < volume(size); i++, totals.tasks++)
            mark(expected, i * MESHES_PER_TASK, y, launches[i % LENGTH(launches)],
                 packed_id(size, i) | packed_size(size) << 4, i + 1, &totals);
    }
    expect_picture(t, actual, expected,
                   "each workgroup's (id, grid, task, checksum), with a row for each draw");
    return totals;
}

static void launches_each_workgroup(struct test *t)
{
    const bool with_task = test_enabled(t, "taskShader");
    struct pass *pass = grid_pass(t);
    const struct pipeline *pipeline = grid_pipeline(t, pass, with_task);
    if (param(t, "way")) {
        pass_begin_for_secondaries(t, pass);
        VkCommandBuffer primary = secondary_begin(t, .pass = pass);
        pass_set_viewport(t, pass);
        record_draws(t, pipeline, param_data(t, "way"));
        secondary_execute(t, primary);
    } else {
        pass_begin(t, pass);
        record_draws(t, pipeline, param_data(t, "way"));
    }
    pass_end(t, pass);
    expect_marks(t, pass, param_data(t, "way"), with_task);
}

#define WAY(...)                                                                                   \
    &(const struct way)                                                                            \
    {                                                                                              \
        __VA_ARGS__                                                                                \
    }
static const struct variant ways[] = {
    {"direct", false, "", WAY(DIRECT, 12, DRAWS, DRAWS)},
    {"one_indirect", false, "", WAY(ONE_INDIRECT, 16, DRAWS, DRAWS)},
    {"indirect", false, "multiDrawIndirect", WAY(INDIRECT, 28, DRAWS, DRAWS)},
    {"indirect_packed", false, "multiDrawIndirect", WAY(INDIRECT, 12, 5, DRAWS)},
    {"indirect_none", false, "", WAY(INDIRECT, 12, 0, DRAWS)},
    {"count_below_maximum", false, "drawIndirectCount multiDrawIndirect",
     WAY(COUNTED, 20, 4, DRAWS)},
    {"count_above_maximum", false, "drawIndirectCount multiDrawIndirect",
     WAY(COUNTED, 12, LARGE_COUNT, 4)},
    {"count_zero", false, "drawIndirectCount", WAY(COUNTED, 12, 0, DRAWS)},
    {"secondary", true, "drawIndirectCount multiDrawIndirect", WAY(COUNTED, 32, DRAWS, DRAWS)},
    {0}};

#define GRID_NEEDS "meshShader shaderDrawParameters"
CASE("meshShader.draw.{way}", launches_each_workgroup, .rule = "drawing-mesh-shading",
     .needs = GRID_NEEDS, .axes = {{"way", ways}});
CASE("taskShader.draw.{way}", launches_each_workgroup, .rule = "mesh-task-output",
     .needs = GRID_NEEDS, .axes = {{"way", ways}});

/* A device may count more, as it may run a shader again, but not fewer. */
static void expect_invocations(struct test *t, uint64_t actual, uint32_t needed, const char *stage)
{
    expect(t, needed ? actual >= needed : actual == 0,
           "%" PRIu64 " %s invocations are counted for %u", actual, stage, needed);
    if (needed && actual > needed)
        test_warn(t, "%" PRIu64 " %s invocations are counted for %u", actual, stage, needed);
}

/* Query 0 is empty, and each other one counts another way to draw. */
static void counts(struct test *t, VkQueryType type, VkQueryPipelineStatisticFlags statistics)
{
    const struct way *counted[] = {ways[0].data, ways[2].data, ways[5].data};
    const bool with_task = param(t, "launch");
    const struct query_pool *pool = query_pool_create(t, type, LENGTH(counted) + 1, statistics);
    struct totals totals[LENGTH(counted) + 1] = {0};
    t->vk->CmdBeginQuery(t->cmd, pool->handle, 0, 0);
    t->vk->CmdEndQuery(t->cmd, pool->handle, 0);
    for (uint32_t query = 1; query < LENGTH(totals); query++) {
        const struct way *way = counted[query - 1];
        struct pass *pass = grid_pass(t);
        const struct pipeline *pipeline = grid_pipeline(t, pass, with_task);
        pass_begin(t, pass);
        t->vk->CmdBeginQuery(t->cmd, pool->handle, query, 0);
        record_draws(t, pipeline, way);
        t->vk->CmdEndQuery(t->cmd, pool->handle, query);
        /* The control again, which nothing counts. */
        t->vk->CmdDrawMeshTasksEXT(t->cmd, 1, 1, 1);
        pass_end(t, pass);
        totals[query] = expect_marks(t, pass, way, with_task);
    }
    const uint64_t *results = query_results(t, pool, 0, (uint32_t)param(t, "reading"));
    for (size_t query = 0; query < LENGTH(totals); query++) {
        test_doing(t, "query %zu", query);
        if (statistics) {
            expect_invocations(t, results[2 * query], totals[query].tasks * TASK_INVOCATIONS,
                               "task");
            expect_invocations(t, results[2 * query + 1], totals[query].meshes * MESH_INVOCATIONS,
                               "mesh");
        } else {
            expect_equal(t, results[query], totals[query].meshes, "the number of primitives");
        }
    }
}

static void counts_primitives(struct test *t)
{
    counts(t, VK_QUERY_TYPE_MESH_PRIMITIVES_GENERATED_EXT, 0);
}

static void counts_invocations(struct test *t)
{
    counts(t, VK_QUERY_TYPE_PIPELINE_STATISTICS,
           VK_QUERY_PIPELINE_STATISTIC_TASK_SHADER_INVOCATIONS_BIT_EXT |
               VK_QUERY_PIPELINE_STATISTIC_MESH_SHADER_INVOCATIONS_BIT_EXT);
}

static const struct variant launchers[] = {{"alone", false}, {"by_task", true, "taskShader"}, {0}};

#define QUERY(more)                                                                                \
    .rule = "queries-mesh-shader",                                                                 \
    .needs = GRID_NEEDS " drawIndirectCount multiDrawIndirect" more,                               \
    .axes = {{"launch", launchers}, {"reading", query_readings}}
CASE("meshShaderQueries.primitives.{launch}.{reading}", counts_primitives, QUERY(""));
CASE("meshShaderQueries.invocations.{launch}.{reading}", counts_invocations,
     QUERY(" pipelineStatisticsQuery"));

enum far_stage { FAR_MESH, FAR_TASK, FAR_LAUNCHED };

/* Every device takes 65535 workgroups along each axis. */
static void reaches_far(struct test *t)
{
    const uint32_t *size = param_data(t, "size"), count = size[0] * size[1] * size[2];
    const int64_t stage = param(t, "stage");
    struct buffer *marks = buffer_create(t, .size = count * sizeof(uint32_t[2]),
                                         .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    struct pass *pass = pass_create(t, .width = 1);
    const struct pipeline *pipeline = pipeline_create(
        t, .pass = pass, .task = (const char *[]){NULL, "mesh/far.task", "mesh/launch.task"}[stage],
        .mesh = stage == FAR_TASK ? "probe/nothing.mesh" : "mesh/far.mesh",
        .bindings = bindings_create(t, storage_buffer(marks)), .push = {size, sizeof(uint32_t[3])});
    const uint32_t *drawn = stage == FAR_LAUNCHED ? (const uint32_t[]){1, 1, 1} : size;
    pass_begin(t, pass);
    pipeline_bind(t, pipeline);
    t->vk->CmdDrawMeshTasksEXT(t->cmd, drawn[0], drawn[1], drawn[2]);
    pass_end(t, pass);
    uint32_t(*expected)[2] = test_allocate(t, marks->size);
    for (uint32_t i = 0; i < count; i++)
        memcpy(expected[i], (uint32_t[]){i, true}, sizeof *expected);
    expect_words(t, buffer_read(t, marks), *expected, 2 * (size_t)count,
                 "each workgroup's (index, whether it knows the grid's size)");
}

#define SIZE(name, ...)                                                                            \
    {                                                                                              \
        name, .data = (const uint32_t[])                                                           \
        {                                                                                          \
            __VA_ARGS__                                                                            \
        }                                                                                          \
    }
static const struct variant sizes[] = {SIZE("x", 65535, 1, 1),
                                       SIZE("y", 1, 65535, 1),
                                       SIZE("z", 1, 1, 65535),
                                       SIZE("box", 41, 43, 39),
                                       {0}};
static const struct variant far_meshes[] = {{"mesh", FAR_MESH}, {0}};
static const struct variant far_tasks[] = {{"task", FAR_TASK}, {"launched", FAR_LAUNCHED}, {0}};

CASE("meshShader.many_workgroups.{size}", reaches_far, .rule = "limits-maxMeshWorkGroupCount",
     .axes = {{"size", sizes}, {"stage", far_meshes}});
CASE("taskShader.many_workgroups.{stage}.{size}", reaches_far,
     .rule = "limits-maxTaskWorkGroupCount", .needs = "meshShader",
     .axes = {{"size", sizes}, {"stage", far_tasks}});
