/* geometryShader: what the stage receives, and what becomes of the vertices that it emits. */
#include "cases/stages/relay.h"

#define RESTART UINT32_MAX
#define FIRST_VERTEX 5
#define SCRIPT_STEPS 64
#define SCRIPT_LAYERS 3

static bool shows_primitive(const struct texel *row, const uint32_t *expected, uint32_t size,
                            uint32_t rotation)
{
    for (uint32_t i = 0; i < size; i++)
        if (row[i].v[0] != expected[(i + rotation) % size] || row[i].v[1] != 1)
            return false;
    return true;
}

/* A triangle may start at any of its corners, so the reference takes the rotation that it sees. */
static void model_primitive(const struct picture *picture, struct reference *reference,
                            uint32_t row, const uint32_t *expected, uint32_t size)
{
    for (uint32_t left = 0; left < picture->width; left += 8) {
        uint32_t rotation = 0;
        for (uint32_t turn = 1; size % 3 == 0 && turn < 3; turn++)
            if (shows_primitive(picture_at(picture, left, row, 0), expected, size, turn * size / 3))
                rotation = turn * size / 3;
        for (uint32_t i = 0; i < size; i++)
            *reference_at(reference, left + i, row, 0) =
                scene_value(expected[(i + rotation) % size], 1, 0);
    }
}

static void inputs(struct test *t)
{
    const VkPrimitiveTopology topology = (VkPrimitiveTopology)param(t, "topology");
    const bool restarts = param(t, "draw") == 2, indexed = param(t, "draw");
    uint32_t indices[29];
    for (uint32_t i = 0; i < LENGTH(indices); i++)
        indices[i] = indexed ? i * 7 % 31 : FIRST_VERTEX + i;
    if (restarts)
        indices[11] = indices[13] = indices[20] = RESTART;

    struct pass *pass = pass_create(t, .width = 16, .height = 32, .color = {{SCENE_FORMAT}});
    pass_begin(t, pass);
    pipeline_bind(t,
                  pipeline_create(t, .pass = pass, .vertex = "stages/indices.vert",
                                  .geometry = test_format(t, "stages/inputs.%s.geom",
                                                          (char *)param_data(t, "topology")),
                                  .fragment = "common/flat_color.frag", .state.topology = topology,
                                  .state.primitive_restart = restarts));
    if (indexed) {
        const VkIndexType type = VK_INDEX_TYPE_UINT16;
        t->vk->CmdBindIndexBuffer(
            t->cmd, index_buffer_create(t, type, indices, LENGTH(indices))->handle, 0, type);
        t->vk->CmdDrawIndexed(t->cmd, LENGTH(indices), 2, 0, 0, 0);
    } else {
        t->vk->CmdDraw(t->cmd, LENGTH(indices), 2, FIRST_VERTEX, 0);
    }
    pass_end(t, pass);

    const struct picture *picture = image_read(t, pass->color[0]);
    struct reference *reference = blank_reference(t, picture);
    const uint32_t size = vertices_per_primitive(topology);
    for (uint32_t start = 0, end = 0, row = 0; end <= LENGTH(indices); end++) {
        if (end < LENGTH(indices) && indices[end] != RESTART)
            continue;
        for (uint32_t primitive = 0; primitive < primitive_count(topology, end - start);
             primitive++) {
            uint32_t expected[6];
            for (uint32_t i = 0; i < size; i++)
                expected[i] =
                    indices[start + primitive_vertex(topology, end - start, primitive, i)];
            model_primitive(picture, reference, row++, expected, size);
        }
        start = end + 1;
    }
    expect_picture(t, picture, reference,
                   "red is input vertex x %% 8 of primitive y in instance x / 8");
}

#define TOPOLOGY(name, value, input)                                                               \
    {                                                                                              \
        name, VK_PRIMITIVE_TOPOLOGY_##value, .data = (input)                                       \
    }
static const struct variant topologies[] = {
    TOPOLOGY("point_list", POINT_LIST, "points"),
    TOPOLOGY("line_list", LINE_LIST, "lines"),
    TOPOLOGY("line_strip", LINE_STRIP, "lines"),
    TOPOLOGY("triangle_list", TRIANGLE_LIST, "triangles"),
    TOPOLOGY("triangle_strip", TRIANGLE_STRIP, "triangles"),
    {"triangle_fan", VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN, "triangleFans", "triangles"},
    TOPOLOGY("line_list_adjacency", LINE_LIST_WITH_ADJACENCY, "lines_adjacency"),
    TOPOLOGY("line_strip_adjacency", LINE_STRIP_WITH_ADJACENCY, "lines_adjacency"),
    TOPOLOGY("triangle_list_adjacency", TRIANGLE_LIST_WITH_ADJACENCY, "triangles_adjacency"),
    TOPOLOGY("triangle_strip_adjacency", TRIANGLE_STRIP_WITH_ADJACENCY, "triangles_adjacency"),
    {0},
};
static const struct variant draws[] = {{"plain", 0}, {"indexed", 1}, {"restart", 2}, {0}};

static bool lists_do_not_restart(const struct test_case *test_case)
{
    return case_variant(test_case, "draw")->value != 2 ||
           !strstr(case_variant(test_case, "topology")->name, "list");
}

CASE("geometryShader.input.{topology}.{draw}", inputs, .rule = "geometry-input",
     .axes = {{"topology", topologies}, {"draw", draws}}, .where = lists_do_not_restart);

struct script {
    uint32_t count;
    struct step {
        float x, y;
        uint32_t id, layer, cuts;
    } steps[SCRIPT_STEPS];
};

/* A strip runs to the right. Its triangles all face the front. */
static void add_strip(struct script *script, uint32_t corners, struct point start, uint32_t length,
                      uint32_t layer, uint32_t cuts)
{
    for (uint32_t i = 0; i < length; i++, script->count++) {
        const uint32_t right = corners == 3 ? i / 2 * 6 : i * 6,
                       down = corners == 3 ? i % 2 * 5 : 0;
        script->steps[script->count] =
            (struct step){(float)start.x + (float)right, (float)start.y + (float)down,
                          script->count + 1, layer, i + 1 == length ? cuts : 0};
    }
}

static void model_script(struct reference *reference, VkPrimitiveTopology topology,
                         const struct script *script, uint32_t number)
{
    const uint32_t size = vertices_per_primitive(topology);
    for (uint32_t start = 0, end = 1; end <= script->count; end++) {
        if (end < script->count && !script->steps[end - 1].cuts)
            continue;
        const struct step *strip = script->steps + start;
        for (uint32_t primitive = 0; primitive < primitive_count(topology, end - start);
             primitive++) {
            struct point corners[3];
            for (uint32_t i = 0; i < size; i++) {
                const struct step *step =
                    &strip[primitive_vertex(topology, end - start, primitive, i)];
                corners[i] = (struct point){step->x, step->y};
            }
            paint(reference, strip->layer, corners, size,
                  scene_value(strip[primitive].id, 70000 + number, strip->layer));
        }
        start = end;
    }
}

static void run_scripts(struct test *t, const struct script *scripts, uint32_t primitives,
                        uint32_t invocations)
{
    struct pass *pass = pass_create(t, .width = 64, .height = 64, .layers = SCRIPT_LAYERS,
                                    .color = {{SCENE_FORMAT}});
    const uint32_t count = primitives * invocations;
    pass_begin(t, pass);
    draw(t,
         pipeline_create(
             t, .pass = pass, .vertex = "stages/indices.vert", .fragment = "stages/script.frag",
             .geometry =
                 test_format(t, "stages/script.%s.%u.geom", param_name(t, "output"), invocations),
             .bindings = bindings_create(t, input_data(t, scripts, count * sizeof *scripts)),
             .state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
             .state.raster.cullMode = VK_CULL_MODE_BACK_BIT),
         primitives);
    pass_end(t, pass);

    const struct picture *picture = image_read(t, pass->color[0]);
    struct reference *reference = blank_reference(t, picture);
    for (uint32_t i = 0; i < count; i++)
        model_script(reference, (VkPrimitiveTopology)param(t, "output"), &scripts[i], i);
    expect_picture(t, picture, reference,
                   "red is the provoking vertex, green the PrimitiveId and blue the Layer");
}

static uint32_t output_corners(struct test *t)
{
    return vertices_per_primitive((VkPrimitiveTopology)param(t, "output"));
}

/* Strips of 1 to 10 vertices, ended once, twice or not at all; no output; and a full one. */
static void outputs(struct test *t)
{
    const uint32_t corners = output_corners(t);
    struct script *scripts = NEW(t, struct script, 4);
    for (uint32_t length = 1; length <= 10; length++)
        add_strip(&scripts[length <= 4 ? 0 : 2], corners, (struct point){2.5, 6.0 * length - 3.5},
                  length, length % 2, length == 4 ? 0 : 1 + length % 3 / 2);
    for (uint32_t row = 0; row < SCRIPT_STEPS / 8; row++)
        add_strip(&scripts[3], corners, (struct point){3.5, 1.5 + 7 * row}, 8, 2, 1);
    run_scripts(t, scripts, 4, 1);
}

/* Each invocation draws in a place of its own. In the last layer, each two or three in a row share
 * a place, where the latest must end up on top. */
static void invocations(struct test *t)
{
    const uint32_t corners = output_corners(t), count = 2 * 32;
    struct script *scripts = NEW(t, struct script, count);
    for (uint32_t i = 0; i < 2 * count; i++) {
        const uint32_t own = i / 2, place = i % 2 ? own * 2 / 5 : own;
        const uint32_t column = place % 8, row = place / 8;
        add_strip(&scripts[own], corners, (struct point){8 * column + 0.5, 8 * row + 0.5}, corners,
                  i % 2 ? 2 : own % 2, 1);
    }
    run_scripts(t, scripts, 2, 32);
}

static const struct variant output_kinds[] = {
    {"points", VK_PRIMITIVE_TOPOLOGY_POINT_LIST},
    {"line_strip", VK_PRIMITIVE_TOPOLOGY_LINE_STRIP},
    {"triangle_strip", VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP},
    {0},
};
CASE("geometryShader.output.{output}", outputs, .rule = "geometry-output",
     .axes = {{"output", output_kinds}});
CASE("geometryShader.invocations.{output}", invocations, .rule = "geometry-invocations",
     .axes = {{"output", output_kinds}});

/* The stage comes and goes while the vertex buffers stay bound, and the stride changes with it. */
static void switched_on_and_off(struct test *t)
{
    const enum chain chain = (enum chain)param(t, "chain");
    const uint32_t corners = (uint32_t)param(t, "shape"), firsts[] = {0, 6, 3};
    struct relay_vertex vertices[18] = {0}, cells[3][3];
    for (uint32_t cell = 0; cell < 3; cell++) {
        place_in_cell(cells[cell], corners, cell, 0, cell + 1);
        for (uint32_t i = 0; i < corners; i++)
            vertices[(size_t)(firsts[cell] + i) * (1 + cell % 2)] = cells[cell][i];
    }
    struct pass *pass =
        pass_create(t, .width = 4 * CELL, .height = CELL, .color = {{SCENE_FORMAT}});
    pass_begin(t, pass);
    relay_bind_vertices(t, pass, vertices, LENGTH(vertices));
    for (uint32_t cell = 0; cell < 3; cell++) {
        relay_bind(t, .pass = pass, .chain = cell % 2 ? chain : 0, .corners = corners,
                   .carries = "plain", .vertex_step = 1 + cell % 2);
        t->vk->CmdDraw(t->cmd, corners, 1, firsts[cell], 0);
    }
    pass_end(t, pass);

    const struct picture *picture = image_read(t, pass->color[0]);
    struct reference *reference = blank_reference(t, picture);
    for (uint32_t cell = 0; cell < 3; cell++)
        paint_relayed(reference, 0, cells[cell], corners, (struct point){0},
                      scene_value(cell + 1, 0, 0));
    expect_picture(t, picture, reference,
                   "three draws, of which the second has the further stages");
}

static bool has_geometry(const struct test_case *test_case)
{
    return case_variant(test_case, "chain")->value & GEOMETRY;
}

CASE("geometryShader.switched.{chain}.{shape}", switched_on_and_off, .rule = "geometry",
     .axes = {{"chain", later_chains}, {"shape", shapes}}, .where = has_geometry);
