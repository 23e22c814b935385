/* provokingVertexLast: flat inputs come from the last vertex of a primitive, and nothing else
 * changes. Vertex n carries n + 1 as its flat value, and its x as a smooth one. */
#include "cases/draws/topologies.h"

#define WIDTH 128
#define HEIGHT 16
#define VERTICES 18
#define FIRST VK_PROVOKING_VERTEX_MODE_FIRST_VERTEX_EXT
#define LAST VK_PROVOKING_VERTEX_MODE_LAST_VERTEX_EXT

struct scene {
    VkPrimitiveTopology topology;
    struct pass *pass;
    struct canvas_vertex vertices[VERTICES];
};

/* No two primitives overlap. A `clipped` scene has each vertex beyond the near or the far plane. */
static struct scene *scene_create(struct test *t, VkPrimitiveTopology topology, bool clipped)
{
    struct scene *scene = NEW(t, struct scene, 1);
    scene->topology = topology;
    scene->pass = pass_create(t, .width = WIDTH, .height = HEIGHT,
                              .color = {{VK_FORMAT_R32G32B32A32_SFLOAT}});
    const uint32_t size = vertices_per_primitive(topology);
    for (uint32_t i = 0; i < VERTICES; i++) {
        const bool low = topology == VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN ? i > 0
                         : size == 6                                    ? i / 2 % 2
                                                                        : i % 2;
        const float x = 4.5F + 6 * (float)i, y = size % 3 ? 8.5F : low ? 15.5F : 0.5F;
        const float z = !clipped ? 0.5F : low ? 1.125F : -0.125F;
        scene->vertices[i] = (struct canvas_vertex){x, y, z, {x}, .size = (float)i + 1};
    }
    return scene;
}

#define scene_pipeline(t, scene, mode, ...)                                                        \
    canvas_pipeline(t, (scene)->pass, .fragment = "raster/provoking.frag",                         \
                    .state.topology = (scene)->topology,                                           \
                    .state.raster.pNext = provoking_state(t, mode), __VA_ARGS__)

/* Looks at the middle of each primitive that `count` vertices from `first` on make. */
static void expect_run(struct test *t, const struct scene *scene, const struct picture *actual,
                       uint32_t first, uint32_t count, VkProvokingVertexModeEXT mode)
{
    const struct canvas_vertex *run = scene->vertices + first;
    for (uint32_t i = 0; i < primitive_count(scene->topology, count); i++) {
        uint32_t at[3];
        const uint32_t corners = drawn_vertices(scene->topology, count, i, at);
        struct point middle = {0};
        double area = 0;
        for (uint32_t c = 0; c < corners; c++) {
            const struct canvas_vertex *from = &run[at[c]], *to = &run[at[(c + 1) % corners]];
            middle.x += from->x / (double)corners;
            middle.y += from->y / (double)corners;
            area -= from->x * to->y - to->x * from->y;
        }
        const uint32_t x = (uint32_t)middle.x;
        const double *shown = picture_at(actual, x, (uint32_t)middle.y, 0)->v;
        expect_equal(t, (uint64_t)shown[0], first + provoking_vertex(scene->topology, i, mode) + 1,
                     "the flat value of primitive %u, where vertex n has n + 1", i);
        expect_between(t, shown[1], x - 0.25, x + 1.25, "the smooth value of primitive %u", i);
        expect_equal(t, (uint64_t)shown[2], corners < 3 || area > 0,
                     "whether primitive %u faces the front", i);
    }
}

static VkProvokingVertexModeEXT case_mode(struct test *t)
{
    return (VkProvokingVertexModeEXT)param(t, "mode");
}

static void provokes_by_topology(struct test *t)
{
    const struct pipeline *pipeline = NULL;
    for (int clipped = 0; clipped < 2; clipped++) {
        test_doing(t, "%s", clipped ? "with the vertices clipped away" : "without clipping");
        struct scene *scene = scene_create(t, (VkPrimitiveTopology)param(t, "topology"), clipped);
        if (!pipeline)
            pipeline = scene_pipeline(t, scene, case_mode(t));
        pass_begin(t, scene->pass);
        pipeline_bind(t, pipeline);
        canvas_draw(t, scene->pass, scene->vertices, VERTICES);
        pass_end(t, scene->pass);
        expect_run(t, scene, image_read(t, scene->pass->color[0]), 0, VERTICES, case_mode(t));
    }
}

/* After a restart, a strip counts its odd and even triangles anew. */
static void provokes_after_restart(struct test *t)
{
    struct scene *scene = scene_create(t, (VkPrimitiveTopology)param(t, "topology"), false);
    const uint32_t cut = vertices_per_primitive(scene->topology) == 6 ? 10 : 7;
    uint32_t indices[VERTICES + 1];
    for (uint32_t i = 0; i <= VERTICES; i++)
        indices[i] = i == cut ? UINT32_MAX : i - (i > cut);
    const struct buffer *buffer =
        index_buffer_create(t, VK_INDEX_TYPE_UINT16, indices, LENGTH(indices));
    pass_begin(t, scene->pass);
    pipeline_bind(t, scene_pipeline(t, scene, LAST, .state.primitive_restart = true));
    canvas_bind(t, scene->pass, scene->vertices, VERTICES);
    t->vk->CmdBindIndexBuffer(t->cmd, buffer->handle, 0, VK_INDEX_TYPE_UINT16);
    t->vk->CmdDrawIndexed(t->cmd, LENGTH(indices), 1, 0, 0, 0);
    pass_end(t, scene->pass);
    const struct picture *actual = image_read(t, scene->pass->color[0]);
    expect_run(t, scene, actual, 0, cut, LAST);
    expect_run(t, scene, actual, cut, VERTICES - cut, LAST);
}

static void provokes_in_emitted_strips(struct test *t)
{
    struct scene *scene = scene_create(t, (VkPrimitiveTopology)param(t, "output"), false);
    pass_begin(t, scene->pass);
    pipeline_bind(t, scene_pipeline(t, scene, case_mode(t),
                                    .state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
                                    .geometry = test_format(t, "raster/provoking.%s.geom",
                                                            param_name(t, "output"))));
    canvas_draw(t, scene->pass, scene->vertices, 1);
    pass_end(t, scene->pass);
    const struct picture *actual = image_read(t, scene->pass->color[0]);
    expect_run(t, scene, actual, 0, 5, case_mode(t));
    expect_run(t, scene, actual, 5, 5, case_mode(t));
}

static void provokes_in_a_mesh(struct test *t)
{
    struct scene *scene = scene_create(t, (VkPrimitiveTopology)param(t, "output"), false);
    pass_begin(t, scene->pass);
    pipeline_bind(t, scene_pipeline(t, scene, LAST, .vertex = NULL,
                                    .mesh = test_format(t, "raster/provoking.%s.mesh",
                                                        param_name(t, "output"))));
    t->vk->CmdDrawMeshTasksEXT(t->cmd, 1, 1, 1);
    pass_end(t, scene->pass);
    expect_run(t, scene, image_read(t, scene->pass->color[0]), 0, 12, LAST);
}

/* The edges of a triangle take the triangle's provoking vertex, not each one of its own. */
static void provokes_outlines(struct test *t)
{
    struct scene *scene = scene_create(t, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST, false);
    pass_begin(t, scene->pass);
    pipeline_bind(t,
                  scene_pipeline(t, scene, LAST, .state.raster.polygonMode = VK_POLYGON_MODE_LINE));
    canvas_draw(t, scene->pass, scene->vertices, VERTICES);
    pass_end(t, scene->pass);
    const struct picture *actual = image_read(t, scene->pass->color[0]);
    uint32_t covered = 0;
    for (uint32_t i = 0; i < actual->count; i++) {
        const uint32_t x = i % WIDTH;
        if (actual->texels[i].v[3] == 0)
            continue;
        covered++;
        expect_equal(t, (uint64_t)actual->texels[i].v[0], (x - 1) / 18 * 3 + 3,
                     "the flat value at (%u, %u)", x, i / WIDTH);
    }
    expect(t, covered > 30 * VERTICES / 3, "the outlines cover only %u pixels", covered);
}

/* Last, first and last again: in one pass where the device allows it. */
static void follows_the_pipeline(struct test *t)
{
    const VkPhysicalDeviceProvokingVertexPropertiesEXT *properties =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROVOKING_VERTEX_PROPERTIES_EXT);
    if (param(t, "within") && !properties->provokingVertexModePerPipeline)
        test_skip(t, "provokingVertexModePerPipeline is false");
    struct scene *scene = scene_create(t, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP, false);
    const struct pipeline *pipelines[] = {
        scene_pipeline(t, scene, LAST),
        scene_pipeline(t, scene, FIRST, .state.raster.pNext = NULL)};
    struct pass *pass = scene->pass;
    pass_begin(t, pass);
    for (uint32_t i = 0; i < 3; i++) {
        if (i && !param(t, "within")) {
            pass_end(t, pass);
            pass = pass_create(t, .width = WIDTH, .height = HEIGHT,
                               .color = {{.view = pass->desc.color[0].view, .load = true}});
            pass_begin(t, pass);
        }
        pipeline_bind(t, pipelines[i % 2]);
        canvas_bind(t, scene->pass, scene->vertices, VERTICES);
        t->vk->CmdDraw(t->cmd, 6, 1, 6 * i, 0);
    }
    pass_end(t, pass);
    const struct picture *actual = image_read(t, pass->color[0]);
    for (uint32_t i = 0; i < 3; i++)
        expect_run(t, scene, actual, 6 * i, 6, i % 2 ? FIRST : LAST);
}

static const struct variant modes[] = {{"first", FIRST}, {"last", LAST}, {0}};
static const struct variant outputs[] = {
    {"line_strip", VK_PRIMITIVE_TOPOLOGY_LINE_STRIP},
    {"triangle_strip", VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP},
    {0},
};
static const struct variant mesh_outputs[] = {
    {"lines", VK_PRIMITIVE_TOPOLOGY_LINE_LIST},
    {"triangles", VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST},
    {0},
};
static const struct variant scopes[] = {{"between_passes", false}, {"within_pass", true}, {0}};

static bool has_a_choice(const struct test_case *c)
{
    return case_variant(c, "topology")->value != VK_PRIMITIVE_TOPOLOGY_POINT_LIST;
}

/* The scene has one centre for a fan. */
static bool is_strip(const struct test_case *c)
{
    return !is_list_case(c) &&
           case_variant(c, "topology")->value != VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN;
}

#define RULE .rule = "vertexpostproc-flatshading"
CASE("provokingVertexLast.{mode}.{topology}", provokes_by_topology, RULE, .where = has_a_choice,
     .axes = {{"mode", modes}, {"topology", all_topologies}});
CASE("provokingVertexLast.restart.{topology}", provokes_after_restart, RULE, .where = is_strip,
     .axes = {{"topology", all_topologies}});
CASE("provokingVertexLast.geometry.{mode}.{output}", provokes_in_emitted_strips, RULE,
     .needs = "geometryShader", .axes = {{"mode", modes}, {"output", outputs}});
CASE("provokingVertexLast.mesh.{output}", provokes_in_a_mesh, RULE, .needs = "meshShader",
     .axes = {{"output", mesh_outputs}});
CASE("provokingVertexLast.outline", provokes_outlines, RULE, .needs = "fillModeNonSolid");
CASE("provokingVertexLast.switched.{within}", follows_the_pipeline,
     .rule = "limits-provokingVertexModePerPipeline", .axes = {{"within", scopes}});
