/* Dynamic topology, primitive restart and patch size. */
#include "expected/primitives.h"
#include "framework/pipeline_state.h"
#include "framework/vkfeat.h"

enum { TILE = 16, VERTICES = 7, RESTART_AT = 3 };

/* Any three enclose an area, and each two in a row are level or upright. */
static const struct point corners[VERTICES] = {{1.5, 1.5},   {9.5, 1.5},  {9.5, 6.5}, {14.5, 6.5},
                                               {14.5, 14.5}, {4.5, 14.5}, {4.5, 9.5}};

struct step {
    VkPrimitiveTopology topology;
    bool restarts;
};

struct course {
    VkDynamicState which;
    struct step fixed; /* what the pipeline holds */
    uint32_t count;
    struct step steps[8];
    VkIndexType index_type;
    bool unrestricted;
};

static void cover_primitives(struct reference *expected, uint32_t tile,
                             VkPrimitiveTopology topology, uint32_t first, uint32_t vertices)
{
    const uint32_t size = vertices_per_primitive(topology);
    for (uint32_t n = 0; n < primitive_count(topology, vertices); n++) {
        struct point points[3];
        for (uint32_t i = 0; i < size; i++)
            points[i] = corners[first + primitive_vertex(topology, vertices, n, i)];
        for (uint32_t y = 0; y < TILE; y++) {
            for (uint32_t x = 0; x < TILE; x++) {
                const enum cover cover = primitive_covers(
                    points, size, (struct point){x + 0.5, y + 0.5}, (double[3]){0});
                struct texel_range *range = reference_at(expected, tile * TILE + x, y, 0);
                range->low.v[0] = fmax(range->low.v[0], cover == COVERED);
                range->high.v[0] = fmax(range->high.v[0], cover != UNCOVERED);
            }
        }
    }
}

/* The middle index has all bits set. Without restart, the vertex offset brings it into the buffer.
 */
static void draw_tile(struct test *t, VkIndexType type, uint32_t tile)
{
    const uint32_t special = type == VK_INDEX_TYPE_UINT16 ? UINT16_MAX : UINT8_MAX;
    const uint32_t base = special - (VERTICES - 1);
    uint32_t indices[VERTICES];
    struct canvas_vertex vertices[VERTICES];
    for (uint32_t i = 0; i < VERTICES; i++) {
        const uint32_t place = (i + VERTICES - 1 - RESTART_AT) % VERTICES;
        indices[i] = base + place;
        vertices[place] = (struct canvas_vertex){(float)corners[i].x * 2 / TILE - 1,
                                                 (float)corners[i].y * 2 / TILE - 1, 0, WHITE};
    }
    const struct buffer *buffer =
        buffer_create(t, FROM_ARRAY(vertices), .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
    t->vk->CmdSetViewport(t->cmd, 0, 1, &(VkViewport){(float)(tile * TILE), 0, TILE, TILE, 0, 1});
    t->vk->CmdBindVertexBuffers(t->cmd, 0, 1, &buffer->handle, &(VkDeviceSize){0});
    t->vk->CmdBindIndexBuffer(t->cmd, index_buffer_create(t, type, indices, VERTICES)->handle, 0,
                              type);
    t->vk->CmdDrawIndexed(t->cmd, VERTICES, 1, 0, -(int32_t)base, 0);
}

static void bind_for(struct test *t, struct pass *pass, struct step step, VkDynamicState which)
{
    pipeline_bind(t, canvas_pipeline(t, pass, .state.topology = step.topology,
                                     .state.primitive_restart = step.restarts,
                                     .state.dynamic = {which}));
}

/* One tile for each step, and a last one for a pipeline in which nothing is dynamic. */
static void assembles(struct test *t)
{
    const struct course *course = param_data(t, "course");
    if (course->unrestricted)
        require_unrestricted_topology(t);
    struct pass *pass = pass_create(t, .width = (course->count + 1) * TILE, .height = TILE,
                                    .color = {{VK_FORMAT_R8_UNORM}});
    pass_begin(t, pass);
    bind_for(t, pass, course->fixed, course->which);
    for (uint32_t i = 0; i < course->count; i++) {
        if (course->which == VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY)
            t->vk->CmdSetPrimitiveTopology(t->cmd, course->steps[i].topology);
        else
            t->vk->CmdSetPrimitiveRestartEnable(t->cmd, course->steps[i].restarts);
        draw_tile(t, course->index_type, i);
    }
    bind_for(t, pass, course->fixed, 0);
    draw_tile(t, course->index_type, course->count);
    pass_end(t, pass);

    const struct picture *actual = image_read(t, pass->color[0]);
    struct reference *expected = reference_create(t, actual, texel_exactly(TEXEL(0, 0, 0, 1)));
    for (uint32_t i = 0; i <= course->count; i++) {
        const struct step step = i < course->count ? course->steps[i] : course->fixed;
        cover_primitives(expected, i, step.topology, 0, step.restarts ? RESTART_AT : VERTICES);
        if (step.restarts)
            cover_primitives(expected, i, step.topology, RESTART_AT + 1, VERTICES - RESTART_AT - 1);
    }
    expect_picture(t, actual, expected, "a tile of %d pixels for each draw", TILE);
}

#define AS(topology, ...)                                                                          \
    {                                                                                              \
        VK_PRIMITIVE_TOPOLOGY_##topology, __VA_ARGS__                                              \
    }
#define TOPOLOGY(name, needs, ...)                                                                 \
    {                                                                                              \
        "extendedDynamicState.topology." name, 0, needs, &(const struct course)                    \
        {                                                                                          \
            VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY, __VA_ARGS__                                       \
        }                                                                                          \
    }
#define RESTART(name, needs, topology, fixed, type)                                                \
    {                                                                                              \
        "extendedDynamicState2.restart." name, 0, needs, &(const struct course)                    \
        {                                                                                          \
            VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE, AS(topology, fixed), 3,                     \
                {AS(topology, !(fixed)), AS(topology, fixed), AS(topology, !(fixed))},             \
                VK_INDEX_TYPE_##type                                                               \
        }                                                                                          \
    }

static const struct variant courses[] = {
    TOPOLOGY(
        "triangles", "triangleFans", AS(TRIANGLE_LIST, 0), 4,
        {AS(TRIANGLE_STRIP, 0), AS(TRIANGLE_FAN, 0), AS(TRIANGLE_LIST, 0), AS(TRIANGLE_STRIP, 0)}),
    TOPOLOGY("lines", "", AS(LINE_STRIP, 0), 3,
             {AS(LINE_LIST, 0), AS(LINE_STRIP, 0), AS(LINE_LIST, 0)}),
    TOPOLOGY("restarting", "triangleFans", AS(TRIANGLE_FAN, 1), 2,
             {AS(TRIANGLE_FAN, 1), AS(TRIANGLE_STRIP, 1)}),
    TOPOLOGY("unrestricted", "VK_EXT_extended_dynamic_state3", AS(LINE_LIST, 0), 4,
             {AS(TRIANGLE_STRIP, 0), AS(POINT_LIST, 0), AS(LINE_STRIP, 0), AS(TRIANGLE_LIST, 0)},
             .unrestricted = true),
    RESTART("triangles", "", TRIANGLE_STRIP, false, UINT16),
    RESTART("lines", "", LINE_STRIP, true, UINT16),
    RESTART("uint8", "indexTypeUint8 triangleFans", TRIANGLE_FAN, true, UINT8),
    {0},
};

CASE("{course}", assembles, .rule = "drawing-primitive-topologies", .axes = {{"course", courses}});

static struct pipeline *patch_pipeline(struct test *t, struct pass *pass, uint32_t size,
                                       VkDynamicState which)
{
    return pipeline_create(t, .pass = pass, .vertex = "probe/index.vert",
                           .tess_control = "dynamic/patch_size.tesc",
                           .tess_evaluation = "probe/forward.tese", .fragment = "probe/result.frag",
                           .state.patch_size = size, .state.dynamic = {which});
}

/* Each draw has two patches and all but one vertex of a third. The one of size 5 is static. */
static void patch_size_changes(struct test *t)
{
    enum { SLOTS = 256, STATIC = 5 };
    static const uint32_t sizes[] = {3, 1, 32, 2, 17, STATIC, 17};
    struct pass *pass = probe_pass_create(t, SLOTS);
    struct uvec4 *expected = NEW(t, struct uvec4, SLOTS);
    for (uint32_t i = 0; i < 4 * SLOTS; i++)
        expected[i / 4].v[i % 4] = POISON;
    pass_begin(t, pass);
    for (uint32_t i = 0, first = 0; i < LENGTH(sizes); first += 3 * sizes[i++]) {
        if (sizes[i] == STATIC)
            pipeline_bind(t, patch_pipeline(t, pass, STATIC, 0));
        else
            t->vk->CmdSetPatchControlPointsEXT(t->cmd, sizes[i]);
        if (i == 0 || sizes[i - 1] == STATIC)
            pipeline_bind(t, patch_pipeline(t, pass, 4, VK_DYNAMIC_STATE_PATCH_CONTROL_POINTS_EXT));
        t->vk->CmdDraw(t->cmd, 3 * sizes[i] - 1, 1, first, SLOTS);
        for (uint32_t start = first; start < first + 2 * sizes[i]; start += sizes[i])
            expected[start] = (struct uvec4){{sizes[i], start + sizes[i] - 1}};
    }
    pass_end(t, pass);
    expect_words(
        t, image_read_bytes(t, pass->color[0]), (const uint32_t *)expected, (size_t)4 * SLOTS,
        "four words for each vertex: the size and the last vertex of the patch that it starts");
}

CASE("extendedDynamicState2PatchControlPoints.changes", patch_size_changes,
     .rule = "vkCmdSetPatchControlPointsEXT", .needs = "tessellationShader");
