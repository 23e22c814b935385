/* What a mesh shader puts out: each kind of primitive, its attributes and built-ins, and its order.
 */
#include "framework/vkfeat.h"

enum {
    SIDE = 6,
    CELLS = SIDE * SIDE,
    WORKGROUPS = 8,
    MAX_PRIMITIVES = 40,
    LAYERS = 3,
    PRIMITIVE_ID = 70000
};
enum output { POINTS, LINES, TRIANGLES, ROUTED, CULLING, BY_TASK };

/* As in shaders/mesh/cells.mesh. A clipped triangle loses the pixel that is looked at. */
struct scene {
    struct {
        uint32_t first, count;
    } ranges[WORKGROUPS];
    struct primitive {
        uint32_t cell, id, layer, viewport, culled, reversed, clipped, distant;
    } primitives[WORKGROUPS * MAX_PRIMITIVES];
};

/* Many primitives share a cell, within a workgroup and between them. The last cell stays empty. */
static uint32_t fill_scene(struct scene *scene, bool routed)
{
    static const uint32_t counts[WORKGROUPS] = {MAX_PRIMITIVES, 1, 0, 33, 7, 0, 11, 2};
    uint32_t total = 0;
    for (size_t i = 0; i < WORKGROUPS; total += counts[i++]) {
        scene->ranges[i].first = total;
        scene->ranges[i].count = counts[i];
    }
    for (uint32_t i = 0; i < total; i++) {
        const uint32_t bits = scramble(i), route = routed ? scramble(bits) : 0;
        scene->primitives[i] = (struct primitive){
            bits % (CELLS - 1),   i + 1,          route % LAYERS,         route >> 8 & 1,
            (bits >> 8) % 4 == 0, bits >> 16 & 1, (route >> 12) % 5 == 1, (route >> 20) % 5 == 1};
    }
    return total;
}

/* The second viewport lies beside the first. */
static void set_viewports(struct test *t)
{
    const VkViewport viewports[] = {{0, 0, 4 * SIDE, 4 * SIDE, 0, 1},
                                    {4 * SIDE, 0, 4 * SIDE, 4 * SIDE, 0, 1}};
    const VkRect2D all = {.extent = {8 * SIDE, 4 * SIDE}};
    t->vk->CmdSetViewport(t->cmd, 0, 2, viewports);
    t->vk->CmdSetScissor(t->cmd, 0, 2, (VkRect2D[]){all, all});
}

/* Pixel (1, 1) of a cell shows the last primitive that covers it. */
static void paint(struct reference *expected, enum output output, const struct primitive *primitive)
{
    const uint32_t corners = MIN(output, TRIANGLES) + 1;
    const double smoothed = primitive->cell + (output == POINTS  ? 0
                                               : output == LINES ? 80 * 0.5
                                                                 : (80 + 320) * 0.375);
    struct texel_range range = texel_exactly(
        TEXEL(primitive->id, 4 * primitive->id + (primitive->reversed ? corners - 1 : 0),
              primitive->id + PRIMITIVE_ID));
    range.low.v[3] = smoothed - 1;
    range.high.v[3] = smoothed + 1;
    *reference_at(expected, 4 * (primitive->cell % SIDE + SIDE * primitive->viewport) + 1,
                  4 * (primitive->cell / SIDE) + 1, primitive->layer) = range;
}

static void draws_primitives(struct test *t)
{
    const enum output output = param(t, "output");
    const VkCullModeFlags cull = (VkCullModeFlags)param(t, "cull");
    const bool routed = output == ROUTED;
    struct scene *scene = NEW(t, struct scene, 1);
    const uint32_t total = fill_scene(scene, routed);
    struct pass *pass =
        pass_create(t, .width = 4 * SIDE << routed, .height = 4 * SIDE,
                    .layers = routed ? LAYERS : 1, .color = {{VK_FORMAT_R32G32B32A32_UINT}});
    const struct pipeline *pipeline = pipeline_create(
        t, .pass = pass, .mesh = test_format(t, "mesh/cells.%s.mesh", param_name(t, "output")),
        .task = output == BY_TASK ? "mesh/cells.task" : NULL, .fragment = "mesh/cells.frag",
        .state.raster.cullMode = cull, .state.viewport_count = 1 + routed,
        .bindings = bindings_create(t, input_data(t, scene, sizeof *scene)), .push = WORDS(SIDE));
    pass_begin(t, pass);
    if (routed)
        set_viewports(t);
    pipeline_bind(t, pipeline);
    t->vk->CmdDrawMeshTasksEXT(t->cmd, WORKGROUPS, 1, 1);
    pass_end(t, pass);

    const struct picture *actual = image_read(t, pass->color[0]);
    struct reference *expected = reference_create(t, actual, texel_exactly(TEXEL(0)));
    /* Points cover one pixel, lines a row, and triangles stay away from the far corner. */
    for (uint32_t i = 0; output != POINTS && i < actual->count; i++) {
        const uint32_t x = i % 4, y = i / actual->width % 4;
        if (output == LINES ? y == 1 && x != 1 : x + y < 4 && (x != 1 || y != 1))
            expected->ranges[i] = texel_anything();
    }
    for (const struct primitive *primitive = scene->primitives;
         primitive < scene->primitives + total; primitive++) {
        const VkCullModeFlags face =
            primitive->reversed ? VK_CULL_MODE_BACK_BIT : VK_CULL_MODE_FRONT_BIT;
        if (!(primitive->culled && output == CULLING) && !primitive->clipped &&
            !primitive->distant && !(output >= TRIANGLES && cull & face))
            paint(expected, output, primitive);
    }
    expect_picture(t, actual, expected,
                   "each cell's (attribute of the primitive, of the provoking vertex, PrimitiveId, "
                   "interpolated attribute)");
}

static bool can_cull(const struct test_case *test_case)
{
    const int64_t cull = case_variant(test_case, "cull")->value;
    return cull == VK_CULL_MODE_NONE || case_variant(test_case, "output")->value == TRIANGLES;
}

static const struct variant outputs[] = {
    {"points", POINTS},
    {"lines", LINES},
    {"triangles", TRIANGLES},
    {"culling", CULLING},
    {"routed", ROUTED, "multiViewport shaderClipDistance shaderCullDistance"},
    {0}};
static const struct variant cull_modes[] = {{"all", VK_CULL_MODE_NONE},
                                            {"front_faces", VK_CULL_MODE_BACK_BIT},
                                            {"back_faces", VK_CULL_MODE_FRONT_BIT},
                                            {0}};

CASE("meshShader.outputs.{output}.{cull}", draws_primitives, .rule = "mesh-output",
     .axes = {{"output", outputs}, {"cull", cull_modes}}, .where = can_cull);
CASE("taskShader.primitive_order", draws_primitives, .rule = "mesh-ordering", .needs = "meshShader",
     .axes = {{"output", (const struct variant[]){{"by_task", BY_TASK}, {0}}},
              {"cull", cull_modes}},
     .where = can_cull);
