/* Choosing a layer or a viewport: geometryShader, shaderOutputLayer, shaderOutputViewportIndex. */
#include "cases/stages/relay.h"

#define TARGETS 16
#define LAST_LAYER 255 /* every device has this many */

struct route {
    enum chain chain;
    const char *vertex, *evaluation, *geometry; /* "plain" for a stage that selects nothing */
    bool ignored;                               /* the last stage is such a one */
};

static const struct route *bind_route(struct test *t, struct pass *pass, const char *carries,
                                      uint32_t viewports)
{
    const struct route *route = param_data(t, "route");
    relay_bind(t, .pass = pass, .chain = route->chain, .corners = (uint32_t)param(t, "shape"),
               .carries = carries, .vertex = route->vertex, .control = "plain",
               .evaluation = route->evaluation, .geometry = route->geometry,
               .core_spirv = param(t, "spirv"), .viewports = viewports);
    return route;
}

static uint32_t target_of(uint32_t primitive)
{
    return (primitive * 7 + 3) % TARGETS;
}

static struct relay_vertex *draw_to_targets(struct test *t, const struct pass *pass, bool spread)
{
    const uint32_t corners = (uint32_t)param(t, "shape");
    struct relay_vertex *vertices = NEW(t, struct relay_vertex, TARGETS * corners);
    for (uint32_t i = 0; i < TARGETS; i++)
        place_in_cell(vertices + (size_t)i * corners, corners, spread ? i % 2 : 0, 0, i + 1);
    for (uint32_t i = 0; i < TARGETS * corners; i++)
        vertices[i].selector = target_of(i / corners);
    /* One primitive goes far, in a pass that has the layers for it. */
    for (uint32_t i = 0; i < corners && pass->desc.layers > LAST_LAYER; i++)
        vertices[i].selector = LAST_LAYER;
    relay_draw(t, pass, vertices, TARGETS * corners);
    return vertices;
}

enum attachment_kind { ARRAY, DEEP_ARRAY, SLICES, DYNAMIC };

/* The view starts at the image's second layer. */
static struct pass *layered_pass(struct test *t, enum attachment_kind kind)
{
    const uint32_t first = kind != DEEP_ARRAY, layers = first ? TARGETS : LAST_LAYER + 1;
    struct image *image = image_create(
        t, .format = SCENE_FORMAT, .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, .width = 2 * CELL,
        .height = CELL, .type = kind == SLICES ? VK_IMAGE_TYPE_3D : VK_IMAGE_TYPE_2D,
        .depth = kind == SLICES ? first + layers : 1, .layers = kind == SLICES ? 1 : first + layers,
        .flags = kind == SLICES ? VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT : 0);
    image_write(t, test_allocate(t, image_part_size(IMAGE_PART(image))), image);
    return pass_create(t, .width = 2 * CELL, .height = CELL, .layers = layers,
                       .dynamic_rendering = kind == DYNAMIC,
                       .color = {{.view = view_create(t, image, .type = VK_IMAGE_VIEW_TYPE_2D_ARRAY,
                                                      .layer = first, .layer_count = layers)}});
}

static void layers(struct test *t)
{
    const uint32_t corners = (uint32_t)param(t, "shape");
    struct pass *pass = layered_pass(t, (enum attachment_kind)param(t, "attachment"));
    pass_begin(t, pass);
    const struct route *route = bind_route(t, pass, "layer", 1);
    const struct relay_vertex *vertices = draw_to_targets(t, pass, true);
    pass_end(t, pass);

    const struct picture *picture = image_read(t, pass->color[0]);
    struct reference *reference = blank_reference(t, picture);
    for (uint32_t i = 0; i < TARGETS; i++, vertices += corners) {
        const uint32_t layer = route->ignored ? 0 : vertices->selector;
        paint_relayed(reference, picture->depth - pass->desc.layers + layer, vertices, corners,
                      (struct point){0},
                      scene_value(i + 1, route->chain & FRAGMENT_READS ? layer : 0, 0));
    }
    expect_picture(t, picture, reference, "red is the primitive, green the fragment's Layer");
}

/* Viewport i is moved right by i cells, and every other scissor cuts off the lower rows. */
static void viewports(struct test *t)
{
    const uint32_t corners = (uint32_t)param(t, "shape"), width = TARGETS * CELL, cut = 10;
    struct pass *pass = pass_create(t, .width = width, .height = CELL, .color = {{SCENE_FORMAT}});
    pass_begin(t, pass);
    const struct route *route = bind_route(t, pass, "viewport", TARGETS);
    for (uint32_t i = 0; i < TARGETS; i++) {
        t->vk->CmdSetViewport(t->cmd, i, 1,
                              &(VkViewport){(float)(i * CELL), 0, (float)width, CELL, 0, 1});
        t->vk->CmdSetScissor(t->cmd, i, 1,
                             &(VkRect2D){{(int32_t)i * CELL, 0}, {CELL, i % 2 ? cut : CELL}});
    }
    const struct relay_vertex *vertices = draw_to_targets(t, pass, false);
    pass_end(t, pass);

    const struct picture *picture = image_read(t, pass->color[0]);
    struct reference *reference = blank_reference(t, picture);
    for (uint32_t i = 0; i < TARGETS; i++, vertices += corners) {
        const uint32_t viewport = route->ignored ? 0 : vertices->selector;
        paint_relayed(reference, 0, vertices, corners, (struct point){viewport * CELL, 0},
                      scene_value(i + 1, route->chain & FRAGMENT_READS ? viewport : 0, 0));
        if (viewport % 2)
            reference_fill(reference,
                           (VkRect2D){{(int32_t)viewport * CELL, (int32_t)cut}, {CELL, CELL}}, 0,
                           texel_exactly(TEXEL(0)));
    }
    expect_picture(t, picture, reference,
                   "red is the primitive, green the fragment's ViewportIndex");
}

#define ROUTE(...) .data = (&(const struct route){__VA_ARGS__})
static const struct variant early_routes[] = {
    {"vertex", ROUTE(0)},
    /* GLSL gives a fragment shader that reads Layer the Geometry capability. */
    {"vertex_read", .needs = "geometryShader", ROUTE(FRAGMENT_READS)},
    {"evaluation", .needs = "tessellationShader", ROUTE(TESSELLATION, .vertex = "plain")},
    {"vertex_before_tessellation", .needs = "tessellationShader",
     ROUTE(TESSELLATION, .evaluation = "plain", .ignored = true)},
    {"vertex_before_geometry", .needs = "geometryShader",
     ROUTE(GEOMETRY, .geometry = "plain", .ignored = true)},
    {0},
};
static const struct variant geometry_route[] = {
    {"geometry", ROUTE(GEOMETRY | FRAGMENT_READS, .vertex = "plain")}, {0}};
static const struct variant spirv_forms[] = {
    {"core", true, "VK_VERSION_1_2"},
    {"extension", false, "literal:VK_EXT_shader_viewport_index_layer multiViewport"},
    {0},
};
static const struct variant first_spirv[] = {{"1_0", false}, {0}};
static const struct variant attachments[] = {
    {"array", ARRAY},
    {"256_layers", DEEP_ARRAY},
    {"slices", SLICES, "VK_KHR_maintenance1 imageView2DOn3DImage"},
    {"dynamic_rendering", DYNAMIC, "dynamicRendering"},
    {0},
};

/* Points, lines and the unusual attachments each go with the simplest choice on the other axes. */
static bool varies_one_thing(const struct test_case *test_case)
{
    const struct variant *attachment = case_variant(test_case, "attachment");
    const struct variant *route = case_variant(test_case, "route");
    return (case_variant(test_case, "shape")->value != 3) +
               (attachment && attachment->value != ARRAY) +
               (route != early_routes && route != geometry_route) <=
           1;
}

CASE("geometryShader.layers.{attachment}.{shape}", layers, .rule = "interfaces-builtin-variables",
     .where = varies_one_thing,
     .axes = {{"route", geometry_route},
              {"spirv", first_spirv},
              {"attachment", attachments},
              {"shape", shapes}});
CASE("shaderOutputLayer.{spirv}.{route}.{attachment}.{shape}", layers,
     .rule = "features-shaderOutputLayer", .where = varies_one_thing,
     .axes = {{"route", early_routes},
              {"spirv", spirv_forms},
              {"attachment", attachments},
              {"shape", shapes}});
CASE("shaderOutputViewportIndex.{spirv}.{route}.{shape}", viewports,
     .rule = "features-shaderOutputViewportIndex", .needs = "multiViewport",
     .where = varies_one_thing,
     .axes = {{"route", early_routes}, {"spirv", spirv_forms}, {"shape", shapes}});
