/* A scene in which primitives pass through a chain of stages that each change what they carry:
 *
 *   clip, cull, both  each stage after the first negates the distances and rotates each array
 *   size              each stage after the first adds 2 to the point size
 *   view              each stage adds its ViewIndex to a trail, and moves right by that modulo 4
 *   layer, viewport   the stage writes the vertex's selector to that built-in
 *
 * A fragment is (id, the built-in that it reads, low and high half of the trail). */
#pragma once

#include "expected/primitives.h"
#include "framework/vkfeat.h"

#define CELL 16
#define SCENE_FORMAT VK_FORMAT_R32G32B32A32_SFLOAT
#define INSTANCE_ID_STEP 1000 /* each instance adds this to the id, and lies one cell lower */

enum chain { TESSELLATION = 1, GEOMETRY = 2, FRAGMENT_READS = 4 };

/* Axes for "chain", and for "shape", whose value is the number of corners. */
extern const struct variant chains[], later_chains[], shapes[];

struct relay_vertex {
    float x, y, z, w; /* in pixels; w changes only the perspective */
    uint32_t id, selector, unused[2];
    float values[8]; /* the distances, or the point size */
};

struct relay_desc {
    struct pass *pass;
    enum chain chain;
    uint32_t corners;
    const char *carries;
    /* A stage that differs from .carries: "plain", for one. */
    const char *vertex, *control, *evaluation, *geometry;
    bool core_spirv; /* for a layer or viewport from before the geometry stage */
    uint32_t viewports, vertex_step;
};

/* Tests depth, if the pass has any, with LESS. */
#define relay_bind(t, ...)                                                                         \
    relay_bind_described(                                                                          \
        t, &(struct relay_desc){.corners = 3, .viewports = 1, .vertex_step = 1, __VA_ARGS__})
void relay_bind_described(struct test *t, const struct relay_desc *desc);

void relay_bind_vertices(struct test *t, const struct pass *pass,
                         const struct relay_vertex *vertices, uint32_t count);
void relay_draw(struct test *t, const struct pass *pass, const struct relay_vertex *vertices,
                uint32_t count);

/* The number of stages between the vertex and the fragment stage. */
uint32_t later_stages(enum chain chain);

/* Fills `vertices` with a point, line or triangle inside a cell. */
void place_in_cell(struct relay_vertex *vertices, uint32_t corners, uint32_t column, uint32_t row,
                   uint32_t id);

/* What the scene's pixels hold, with room for inexact integer arithmetic in floats. */
struct texel_range scene_value(double id, double read, uint32_t trail);
struct reference *blank_reference(struct test *t, const struct picture *picture);

void paint(struct reference *reference, uint32_t layer, const struct point *corners, uint32_t count,
           struct texel_range value);
void paint_relayed(struct reference *reference, uint32_t layer, const struct relay_vertex *vertices,
                   uint32_t corners, struct point shift, struct texel_range value);
