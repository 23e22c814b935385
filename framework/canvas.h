/* Drawing with vertices that are given in pixels. */
#pragma once

#include "framework/picture.h"
#include "framework/pipeline.h"

struct canvas_vertex {
    float x, y, z;
    float color[4]; /* interpolated; location 0 of the next stage */
    float size;     /* the point size (0 means 1), and flat location 1 of the next stage */
    float w;        /* 0 means 1; it changes no position, only perspective */
};

#define WHITE                                                                                      \
    {                                                                                              \
        1, 1, 1, 1                                                                                 \
    }

/* Takes the members of pipeline_desc; .fragment may replace the shader that writes the colour. */
#define canvas_pipeline(t, ...)                                                                    \
    pipeline_create(t, .vertex = "common/canvas.vert", .fragment = "common/canvas.frag",           \
                    .state.vertex_bindings = {{sizeof(struct canvas_vertex)}},                     \
                    .state.attributes = {{VK_FORMAT_R32G32B32_SFLOAT, 0, 0},                       \
                                         {VK_FORMAT_R32G32B32A32_SFLOAT, 0, 12},                   \
                                         {VK_FORMAT_R32G32_SFLOAT, 0, 28}},                        \
                    .pass = __VA_ARGS__)

/* With the bound pipeline. Pixels are those of a viewport that covers the pass. */
void canvas_draw(struct test *t, const struct pass *pass, const struct canvas_vertex *vertices,
                 uint32_t count);

/* Only binds them, for a case that has its own way to draw. */
void canvas_bind(struct test *t, const struct pass *pass, const struct canvas_vertex *vertices,
                 uint32_t count);

/* Two triangles between opposite corners. z and w go from the first's to the second's along x;
 * the colour and size are the first's. */
void canvas_rectangle(struct test *t, const struct pass *pass, struct canvas_vertex top_left,
                      struct canvas_vertex bottom_right);

/* How far the device may move a vertex when it snaps it to its sub-pixel grid. */
double subpixel_step(struct test *t);

/* Variants for an axis of sample counts from 2 to 16, and for one of depth formats. */
extern const struct variant multisample_counts[], depth_formats[];

/* Submits, and returns one slice for each sample of a float or normalized colour image, or of a
 * depth image. It needs VK_IMAGE_USAGE_SAMPLED_BIT unless it has a single sample. */
struct picture *samples_read(struct test *t, struct image *image);
