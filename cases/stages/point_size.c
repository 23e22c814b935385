/* shaderTessellationAndGeometryPointSize, and the size of points without it. */
#include "cases/stages/relay.h"

#define POINTS 4

static void point_sizes(struct test *t)
{
    const enum chain chain = (enum chain)param(t, "chain");
    const bool sized = test_enabled(t, "shaderTessellationAndGeometryPointSize");
    struct relay_vertex points[POINTS];
    for (uint32_t i = 0; i < POINTS; i++) {
        place_in_cell(&points[i], 1, i, 0, i + 1);
        points[i].values[0] = (float)(1 + 2 * i);
    }
    struct pass *pass =
        pass_create(t, .width = CELL * POINTS, .height = CELL, .color = {{SCENE_FORMAT}});
    pass_begin(t, pass);
    relay_bind(t, .pass = pass, .chain = chain, .corners = 1, .vertex = "plain",
               .carries = sized ? "size" : "plain");
    relay_draw(t, pass, points, POINTS);
    pass_end(t, pass);

    const struct picture *picture = image_read(t, pass->color[0]);
    struct reference *reference = blank_reference(t, picture);
    for (uint32_t i = 0; i < CELL * CELL * POINTS; i++) {
        const uint32_t x = i / CELL, y = i % CELL;
        const struct relay_vertex *point = &points[x / CELL];
        const struct interval size =
            supported_size(sized ? point->values[0] + 2.0 * later_stages(chain) : 1,
                           t->limits->pointSizeRange, t->limits->pointSizeGranularity);
        const enum cover cover = square_covers((struct point){point->x, point->y}, size,
                                               (struct point){x + 0.5, y + 0.5}, subpixel_step(t));
        if (cover != UNCOVERED)
            *reference_at(reference, x, y, 0) =
                cover == COVERED ? scene_value(point->id, 0, 0) : texel_anything();
    }
    expect_picture(t, picture, reference, "points of size 1, 3, 5 and 7, %s",
                   sized ? "to which each later stage adds 2" : "which a later stage resets to 1");
}

static const struct variant geometry[] = {{"geometry", GEOMETRY}, {0}},
                            tessellation[] = {{"tessellation", TESSELLATION}, {0}};

CASE("shaderTessellationAndGeometryPointSize.{chain}", point_sizes, .rule = "primsrast-points",
     .needs = "optional:largePoints", .axes = {{"chain", later_chains}});
CASE("geometryShader.default_point_size", point_sizes,
     .rule = "features-shaderTessellationAndGeometryPointSize", .needs = "optional:largePoints",
     .axes = {{"chain", geometry}});
CASE("tessellationPointMode.default_point_size", point_sizes,
     .rule = "features-shaderTessellationAndGeometryPointSize",
     .needs = "tessellationShader optional:largePoints", .axes = {{"chain", tessellation}});
