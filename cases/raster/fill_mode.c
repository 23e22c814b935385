/* fillModeNonSolid: polygons drawn as their edges or their corners. */
#include "cases/raster/depth_scene.h"

#define SIZE 32
/* A line may stray a pixel from the ideal one, whose fragments lie within half a pixel of it. */
#define LINE_REACH 1.6

/* At pixel centres. The first three run clockwise on the screen. */
static const struct canvas_vertex corners[] = {{3.5F, 4.5F, 0.5F, WHITE},
                                               {27.5F, 2.5F, 0.5F, WHITE},
                                               {6.5F, 27.5F, 0.5F, WHITE},
                                               {29.5F, 24.5F, 0.5F, WHITE}};

static const struct figure {
    VkPrimitiveTopology topology;
    uint32_t vertex_count, edge_count, edges[5][2];
} triangle = {VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST, 3, 3, {{0, 1}, {1, 2}, {2, 0}}},
  strip = {VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP, 4, 5, {{0, 1}, {1, 2}, {2, 0}, {1, 3}, {3, 2}}},
  fan = {VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN, 4, 5, {{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 0}}},
  nothing = {0};

static struct point corner(uint32_t index)
{
    return (struct point){corners[index].x, corners[index].y};
}

static struct point centre_of(size_t pixel)
{
    const size_t row = pixel / SIZE;
    return (struct point){(double)(pixel % SIZE) + 0.5, (double)row + 0.5};
}

static struct pass *render(struct test *t, const struct figure *figure, const char *fragment,
                           VkPipelineRasterizationStateCreateInfo raster)
{
    struct pass *pass =
        pass_create(t, .width = SIZE, .height = SIZE, .color = {{VK_FORMAT_R8G8B8A8_UNORM}},
                    .depth = {VK_FORMAT_D16_UNORM});
    raster.polygonMode = (VkPolygonMode)param(t, "mode");
    raster.lineWidth = 1;
    pass_begin(t, pass);
    pipeline_bind(t,
                  canvas_pipeline(t, pass, WRITE_DEPTH(ALWAYS), .state.topology = figure->topology,
                                  .state.raster = raster, .fragment = fragment));
    canvas_draw(t, pass, corners, figure->vertex_count);
    pass_end(t, pass);
    return pass;
}

static void expect_unbroken(struct test *t, const struct picture *actual, struct point from,
                            struct point to)
{
    for (int step = 2; step <= 18; step++) {
        const struct point on_edge = {from.x + (to.x - from.x) * step / 20,
                                      from.y + (to.y - from.y) * step / 20};
        bool found = false;
        for (size_t i = 0; i < actual->count; i++)
            found |= actual->texels[i].v[0] == 1 &&
                     hypot(centre_of(i).x - on_edge.x, centre_of(i).y - on_edge.y) <= LINE_REACH;
        expect(t, found, "the edge from (%g, %g) to (%g, %g) has a gap at (%g, %g)", from.x, from.y,
               to.x, to.y, on_edge.x, on_edge.y);
    }
}

static void expect_figure(struct test *t, const struct pass *pass, const struct figure *figure,
                          struct texel color)
{
    const bool as_lines = param(t, "mode") == VK_POLYGON_MODE_LINE;
    const struct picture *actual = image_read(t, pass->color[0]);
    struct reference *expected = reference_create(t, actual, drawn(false));
    for (uint32_t e = 0; as_lines && e < figure->edge_count; e++) {
        const struct point from = corner(figure->edges[e][0]), to = corner(figure->edges[e][1]);
        for (size_t i = 0; i < actual->count; i++)
            if (actual->texels[i].v[0] != 0 &&
                distance_to_segment(from, to, centre_of(i)) <= LINE_REACH)
                expected->ranges[i] = texel_exactly(color);
        expect_unbroken(t, actual, from, to);
    }
    for (uint32_t v = 0; !as_lines && v < figure->vertex_count; v++)
        *reference_at(expected, (uint32_t)corners[v].x, (uint32_t)corners[v].y, 0) =
            texel_exactly(color);
    expect_picture(t, actual, expected, "the %s of %u vertices", as_lines ? "edges" : "corners",
                   figure->vertex_count);
}

static void outlines(struct test *t)
{
    const struct figure *figure = param_data(t, "figure");
    expect_figure(
        t, render(t, figure, "common/canvas.frag", (VkPipelineRasterizationStateCreateInfo){0}),
        figure, TEXEL(1, 1, 1, 1));
}

/* Lines and points made from a polygon keep its facing, which alpha shows. */
static void facing_and_culling(struct test *t)
{
    for (uint32_t is_front = 0; is_front < 2; is_front++) {
        for (VkCullModeFlags cull = VK_CULL_MODE_FRONT_BIT; cull <= VK_CULL_MODE_BACK_BIT; cull++) {
            test_doing(t, "a %s face with cull mode %u", is_front ? "front" : "back", cull);
            const struct pass *pass =
                render(t, &triangle, "raster/shown.facing.frag",
                       (VkPipelineRasterizationStateCreateInfo){
                           .cullMode = cull,
                           .frontFace = is_front ? VK_FRONT_FACE_CLOCKWISE
                                                 : VK_FRONT_FACE_COUNTER_CLOCKWISE});
            const bool culled = is_front == (cull == VK_CULL_MODE_FRONT_BIT);
            expect_figure(t, pass, culled ? &nothing : &triangle, TEXEL(1, 1, 1, is_front));
        }
    }
}

/* 4096 steps of 16-bit depth are a sixteenth, or up to twice that. */
static void depth_bias_applies(struct test *t)
{
    const struct pass *pass = render(t, &triangle, "common/canvas.frag",
                                     (VkPipelineRasterizationStateCreateInfo){
                                         .depthBiasEnable = true, .depthBiasConstantFactor = 4096});
    expect_figure(t, pass, &triangle, TEXEL(1, 1, 1, 1));
    const struct picture *color = image_read(t, pass->color[0]),
                         *depth = image_read(t, pass->depth);
    for (size_t i = 0; i < color->count; i++)
        if (color->texels[i].v[0] == 1)
            expect_between(t, depth->texels[i].v[0], 0.562, 0.626, "the biased depth at (%g, %g)",
                           centre_of(i).x, centre_of(i).y);
}

/* The mode is about polygons only. */
static void lines_stay_lines(struct test *t)
{
    const struct figure line = {VK_PRIMITIVE_TOPOLOGY_LINE_LIST, 2};
    const struct pass *pass =
        render(t, &line, "common/canvas.frag", (VkPipelineRasterizationStateCreateInfo){0});
    expect_unbroken(t, image_read(t, pass->color[0]), corner(0), corner(1));
}

static const struct variant modes[] = {
    {"line", VK_POLYGON_MODE_LINE}, {"point", VK_POLYGON_MODE_POINT, "pointPolygons"}, {0}};
static const struct variant figures[] = {{"list", .data = &triangle},
                                         {"strip", .data = &strip},
                                         {"fan", .needs = "triangleFans", .data = &fan},
                                         {0}};

CASE("fillModeNonSolid.{mode}.{figure}", outlines, .rule = "VkPolygonMode",
     .axes = {{"mode", modes}, {"figure", figures}});
CASE("pointPolygons.{figure}", outlines, .rule = "features-pointPolygons",
     .needs = "fillModeNonSolid", .axes = {{"mode", modes + 1}, {"figure", figures}});
CASE("fillModeNonSolid.{mode}.facing", facing_and_culling, .rule = "VkPolygonMode",
     .axes = {{"mode", modes}});
CASE("fillModeNonSolid.{mode}.depth_bias", depth_bias_applies,
     .rule = "primsrast-depthbias-computation", .axes = {{"mode", modes}});
CASE("fillModeNonSolid.{mode}.line_topology", lines_stay_lines, .rule = "VkPolygonMode",
     .axes = {{"mode", modes}});
